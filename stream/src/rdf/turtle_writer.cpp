#include <fmt/core.h>

#include "rdf/graph_writer.hpp"
#include "yamlx/stream/iri.hpp"
#include "yamlx/stream/quoting.hpp"

namespace yamlx {
namespace {

/// Whether every reader resolves "#name" against this IRI alike.
bool can_be_base(std::string_view iri) {
  const IriParts parts(iri);
  return (parts.scheme == "file:" || is_http_url(iri)) && parts.path.starts_with('/') &&
         parts.query.empty() && parts.path.find("/.") == std::string_view::npos &&
         parts.path.find("//") == std::string_view::npos;
}

/// "#name" for a fragment of `base`, else the IRI itself.
std::string_view relative_to(std::string_view base, std::string_view iri) {
  const bool is_fragment =
      !base.empty() && iri.size() > base.size() + 1 && iri[base.size()] == '#' && iri.starts_with(base);
  // Some readers take whatever has a colon for absolute.
  return is_fragment && iri.find(':', base.size()) == std::string_view::npos ? iri.substr(base.size()) : iri;
}

class TurtleWriter final : public GraphWriter {
 public:
  using GraphWriter::GraphWriter;

 private:
  void start_document(std::string_view iri) override { next_base_ = can_be_base(iri) ? iri : base_; }

  void declare_prefix(std::string_view name, std::string_view iri) override {
    prefixes_.add_prefix(name, iri);
    abbreviates_nodes_ = true;
  }

  void start_description(std::string_view subject) override {
    for (const Prefix& prefix :
         std::span(terms().prefixes()).subspan(std::exchange(adopted_prefixes_, terms().prefixes().size())))
      prefixes_.add_prefix(prefix.name, prefix.iri);
    if (next_base_ != base_ || declared_prefixes_ < prefixes_.prefixes().size()) put_directives();
    out().put('\n');
    put_node(subject);
    has_statement_ = false;
  }

  // A linked document may bring further prefixes at any time.
  void put_directives() {
    if (declared_prefixes_ > 0) out().put('\n');
    if (next_base_ != base_) out().put(fmt::format("@base <{}> .\n", base_ = next_base_));
    for (; declared_prefixes_ < prefixes_.prefixes().size(); ++declared_prefixes_) {
      const Prefix& prefix = prefixes_.prefixes()[declared_prefixes_];
      out().put(fmt::format("@prefix {}: <{}> .\n", prefix.name, prefix.iri));
    }
  }

  void put(const Statement& statement) override {
    const Statement::Head& head = statement.head;
    const bool is_link = head.kind == TripleKind::Link;
    if (head.multiplicity == Multiplicity::ListNext) {
      out().put(is_link ? "\n        " : " ");
    } else if (has_statement_ && head.predicate == predicate_ &&
               statement.unlisted_predicate == unlisted_predicate_) {
      out().put(is_link ? ",\n        " : ", ");
    } else {
      put_predicate(statement);
    }
    if (head.multiplicity == Multiplicity::ListFirst) out().put(is_link ? "(\n        " : "( ");
    if (is_link) return put_node(statement.text);
    head.kind == TripleKind::Literal ? put_literal(statement) : put_object_term(statement);
  }

  void put_predicate(const Statement& statement) {
    out().put(std::exchange(has_statement_, true) ? " ;\n    " : "\n    ");
    predicate_ = statement.head.predicate;
    unlisted_predicate_ = statement.unlisted_predicate;
    if (predicate_ == Term::Unlisted) {
      out().put(prefixes_.abbreviated(unlisted_predicate_));
    } else {
      out().put(predicate_ == Term::RdfType ? std::string_view("a") : name_of(predicate_));
    }
    out().put(' ');
  }

  void put_literal(const Statement& literal) {
    const Term datatype = literal.head.object;
    if (datatype == Term::XsdBoolean || datatype == Term::XsdInteger) return out().put(literal.text);
    put_quoted(out(), literal.text);
    if (!language().empty()) out().put(fmt::format("@{}", language()));
    if (datatype == Term::XsdString) return;
    out().put("^^");
    put_object_term(literal);
  }

  void put_object_term(const Statement& statement) {
    const Term term = statement.head.object;
    term == Term::Unlisted ? out().put(prefixes_.abbreviated(object_term_of(statement)))
                           : out().put(name_of(term));
  }

  void put_node(std::string_view iri) {
    if (is_blank(iri)) return out().put(iri);
    if (abbreviates_nodes_ && prefixes_.prefix_of(iri) != nullptr)
      return out().put(prefixes_.abbreviated(iri));
    out().put('<');
    out().put(relative_to(base_, iri));
    out().put('>');
  }

  void end_list() override { out().put(" )"); }
  void end_description() override { out().put(" .\n"); }

  std::string_view name_of(Term term) {
    const auto index = static_cast<std::size_t>(term);
    if (index >= names_.size()) names_.resize(terms().size());
    if (names_[index].empty()) names_[index] = prefixes_.abbreviated(terms().iri(term));
    return names_[index];
  }

  std::string base_;
  std::string next_base_;
  Terms prefixes_;  ///< those of the schemas, and those of the RDF files
  std::size_t adopted_prefixes_ = 0;
  std::size_t declared_prefixes_ = 0;
  bool abbreviates_nodes_ = false;
  std::vector<std::string> names_;  ///< by term
  bool has_statement_ = false;
  Term predicate_{};
  std::string unlisted_predicate_;
};

}  // namespace

std::unique_ptr<RdfWriter> make_turtle_writer(Output& output, const Terms& terms, MemoryBudget& budget) {
  return std::make_unique<TurtleWriter>(output, terms, budget);
}

}  // namespace yamlx
