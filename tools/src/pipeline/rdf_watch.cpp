#include "pipeline/rdf_watch.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "validators/text/cursor.hpp"
#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/iri.hpp"
#include "yamlx/stream/rdf_terminals.hpp"

namespace yamlx::tools {
namespace {

constexpr std::size_t head_size = 8192;

void skip_gap(text::Cursor& in) {
  in.skip_line_comments("#");
}

bool take_iri(text::Cursor& in) {
  if (in.at() != '<') return false;
  for (in.advance(1); !terminals::needs_escape_in_iri(in.at()) || in.at() == '\\';) in.advance(1);
  const bool is_closed = in.advance(1) == ">";
  skip_gap(in);
  return is_closed;
}

/// With a declaration, or with a subject and a predicate that need none.
bool starts_like_turtle(text::Cursor in) {
  if (in.rest().starts_with("_:")) {
    const bool has_label = in.advance(2 + terminals::size_of_label(in.rest().substr(2))).size() > 2;
    skip_gap(in);
    return has_label && take_iri(in);
  }
  if (in.at() == '<') return take_iri(in) && (in.rest().starts_with("a ") || take_iri(in));
  if (in.at() == '@') in.advance(1);
  const std::string keyword = lower_case(in.advance(terminals::size_of_prefix(in.rest())));
  const bool has_gap = in.at() == ' ' || in.at() == '\t';
  skip_gap(in);
  if (keyword == "prefix" && has_gap && in.advance(terminals::size_of_prefix(in.rest()) + 1).ends_with(':')) {
    skip_gap(in);
    return take_iri(in);
  }
  return keyword == "base" && take_iri(in);
}

bool starts_like_json_ld(std::string_view head) {
  head.remove_prefix(std::min(head.find_first_not_of("[{ \t\r\n"), head.size()));
  return head.starts_with(R"("@context")") || head.starts_with(R"("@graph")") || head.starts_with(R"("@id")");
}

}  // namespace

RdfWatch::RdfWatch(ByteSource& source, Origins& origins) : source_(source), origins_(origins) {
  const std::string extension = extension_of(source.name());
  if (extension == ".rdf" || extension == ".owl" || extension == ".rdfs") refuse_syntax("RDF/XML");
  if (extension == ".jsonld") refuse_syntax("JSON-LD");
  if (extension == ".n3") refuse_syntax("Notation3");
}

std::size_t RdfWatch::read(std::span<char> buffer) {
  const std::size_t size = source_.read(buffer);
  if (head_.size() >= head_size) return size;
  std::ranges::remove_copy(buffer.first(std::min(size, head_size)), std::back_inserter(head_), '\0');
  look_at_head();
  return size;
}

void RdfWatch::look_at_head() const {
  text::Cursor in(
      std::string_view(head_).substr(std::min(head_.find_first_not_of("\xEF\xBB\xBF\xFE\xFF"), head_.size())),
      {});
  skip_gap(in);
  const std::string_view text = in.rest();
  if (text.starts_with("<?xml") || text.starts_with("<!") ||
      (text.starts_with('<') && text.find("xmlns") < text.find('>')))
    refuse_syntax("RDF/XML");
  if ((text.starts_with('{') || text.starts_with('[')) && starts_like_json_ld(text)) refuse_syntax("JSON-LD");
  if (starts_like_turtle(in))
    throw InputError(codes::syntax, start(),
                     "this is RDF, and would be read as YAML; name its syntax with --from turtle, ntriples, "
                     "trig or nquads");
}

void RdfWatch::refuse_syntax(std::string_view syntax) const {
  throw RunError(
      codes::unsupported, start(),
      fmt::format("{} cannot be read; convert it to Turtle, as Jena's riot does{}", syntax,
                  syntax == "JSON-LD" ? ", or have --from json map its keys as those of any JSON" : ""));
}

Position RdfWatch::start() const {
  return {1, 1, origins_.add_file({name()})};
}

}  // namespace yamlx::tools
