#include "validators/graph/term_writer.hpp"

#include <fmt/core.h>

#include "yamlx/stream/quoting.hpp"
#include "yamlx/stream/rdf_reader.hpp"
#include "yamlx/stream/rdf_terminals.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::graph {
namespace {

bool is_bare(const RdfNode& literal) {
  if (literal.datatype == xsd_boolean) return literal.text == "true" || literal.text == "false";
  const terminals::Numeral numeral = terminals::numeral(literal.text);
  return numeral.size > 0 && numeral.size == literal.text.size() && numeral.datatype == literal.datatype &&
         numeral.datatype != xsd_double;
}

std::vector<Prefix> joined(std::vector<Prefix> prefixes, const std::vector<Prefix>& more) {
  prefixes.insert(prefixes.end(), more.begin(), more.end());
  prefixes.push_back({"rdf", std::string(rdf_namespace)});
  return prefixes;
}

}  // namespace

TermWriter::TermWriter(const std::vector<Prefix>& prefixes) {
  for (const Prefix& prefix : prefixes) terms_.add_prefix(prefix.name, prefix.iri);
}

TermWriter::TermWriter(std::vector<Prefix> schema_prefixes, const Scope& data)
    : TermWriter(joined(std::move(schema_prefixes), data.prefixes)) {
  base_ = data.base;
}

std::string TermWriter::bracketed(std::string_view iri) {
  std::string text = "<";
  for (const char byte : iri)
    text += terminals::needs_escape_in_iri(byte) ? fmt::format("\\u{:04X}", static_cast<int>(byte))
                                                 : std::string{byte};
  return text + ">";
}

std::string TermWriter::iri(std::string_view text) const {
  return terms_.prefix_of(text) != nullptr ? terms_.abbreviated(text) : bracketed(text);
}

std::string TermWriter::predicate(std::string_view text) const {
  return text == rdf_type ? "a" : iri(text);
}

std::string TermWriter::term(const RdfNode& node) const {
  if (node.kind == NodeKind::Iri) return iri(node.text);
  if (node.kind == NodeKind::Blank) return is_unlabelled(node) ? "[]" : "_:" + std::string(node.text);
  if (is_bare(node)) return std::string(node.text);
  if (!node.language.empty()) return fmt::format("{}@{}", double_quoted(node.text), node.language);
  return double_quoted(node.text) + (node.datatype.empty() ? "" : "^^" + iri(node.datatype));
}

std::string TermWriter::brief(const RdfNode& node) const {
  const std::string start = abridged(node.text, 400);
  const std::string text = term({node.kind, start, node.datatype, node.language});
  if (!text.starts_with('<')) return abridged(text);
  if (node.text.starts_with(base_ + '#')) return abridged(bracketed(node.text.substr(base_.size())));
  // What a file names relative to itself has the path of its folder, which nobody has written.
  const std::string_view folder = std::string_view(base_).substr(0, base_.rfind('/') + 1);
  const bool is_neighbour = folder.starts_with("file:") && node.text.starts_with(folder);
  return abridged(is_neighbour ? bracketed(node.text.substr(folder.size())) : text);
}

}  // namespace yamlx::graph
