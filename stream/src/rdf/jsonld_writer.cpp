// One JSON-LD document, whose graph has an object for each node.
//
// The context gives short names to the terms that are known when the output begins. It has no prefixes: they
// would change the meaning of a node whose IRI happens to start like one, such as "xsd:string". Nor has it a
// base, which not all processors heed.

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <set>

#include "rdf/graph_writer.hpp"
#include "yamlx/stream/quoting.hpp"

namespace yamlx {
namespace {

constexpr std::size_t exact_digits = 15;

/// Whether every processor gets this very literal back from its bare text.
bool is_native(const Statement& literal) {
  if (literal.head.object == Term::XsdBoolean) return true;
  return literal.head.object == Term::XsdInteger && literal.text.size() <= exact_digits &&
         literal.text != "-0";
}

/// Processors respell a double anyway, and PyLD fails on one in quotes. So it is bare, if its value stays.
bool is_bare_double(const Statement& literal) {
  double value = 0;
  return literal.head.object == Term::XsdDouble && literal.text.size() <= exact_digits &&
         std::from_chars(literal.text.begin(), literal.text.end(), value).ec == std::errc() &&
         std::isfinite(value);
}

class JsonLdWriter final : public GraphWriter {
 public:
  using GraphWriter::GraphWriter;

  void finish() override {
    if (!has_context_) put_context();
    out().put("\n  ]\n}\n");
  }

 private:
  void start_description(std::string_view subject) override {
    subject_ = subject;
    has_context_ ? out().put(',') : put_context();
    out().put("\n    {\n      \"@id\": ");
    put_quoted(out(), subject);
    keys_.clear();
  }

  void put_context() {
    has_context_ = true;
    out().put("{\n  \"@context\": {\n    \"@version\": 1.1");
    for (const Prefix& prefix : terms().prefixes()) {
      if (prefix.name.empty()) put_definition("@vocab", vocabulary_ = prefix.iri);
    }
    // A definition is read with the help of the others, so a name must not look like a scheme.
    for (std::size_t term = 0; term < terms().size(); ++term) {
      const std::string& iri = terms().iri(static_cast<Term>(term));
      taken_names_.insert(iri.substr(0, iri.find(':')));
    }
    names_.resize(terms().size());
    // Backwards, so that a property called "date" wins over the datatype.
    for (std::size_t term = terms().size(); term-- > 0;) {
      const std::string& iri = terms().iri(static_cast<Term>(term));
      const Prefix* const prefix = terms().prefix_of(iri);
      if (prefix == nullptr || !taken_names_.insert(iri.substr(prefix->iri.size())).second) continue;
      names_[term] = iri.substr(prefix->iri.size());
    }
    for (std::size_t term = 0; term < names_.size(); ++term) {
      if (!names_[term].empty()) put_definition(names_[term], terms().iri(static_cast<Term>(term)));
    }
    out().put("\n  },\n  \"@graph\": [");
  }

  void put_definition(std::string_view name, std::string_view iri) {
    out().put(fmt::format(",\n    \"{}\": ", name));
    put_quoted(out(), iri);
  }

  void put(const Statement& statement) override {
    const Statement::Head& head = statement.head;
    const bool is_type = head.predicate == Term::RdfType && head.kind == TripleKind::Constant;
    const std::string_view key = is_type ? "@type" : key_of(statement);
    const bool is_link = head.kind == TripleKind::Link;
    if (head.multiplicity == Multiplicity::ListNext ||
        (is_in_array_ && head.multiplicity == Multiplicity::Several && key == key_)) {
      out().put(is_link ? ",\n        " : ", ");
    } else {
      put_key(key);
      is_in_array_ = head.multiplicity == Multiplicity::Several;
      if (head.multiplicity == Multiplicity::ListFirst) out().put("{\"@list\": ");
      if (head.multiplicity != Multiplicity::Single) out().put(is_link ? "[\n        " : "[");
      has_item_lines_ = is_link;
    }
    is_type ? put_quoted(out(), name_of_object(statement)) : put_object(statement);
  }

  // An object cannot repeat a key, but a node can have several objects.
  void put_key(std::string_view key) {
    constexpr std::size_t max_keys = 256;
    const std::size_t hash = std::hash<std::string_view>()(key);
    if (keys_.size() == max_keys || std::ranges::find(keys_, hash) != keys_.end()) {
      end_description();
      start_description(subject_);
    }
    end_array();
    keys_.push_back(hash);
    key_ = key;
    out().put(",\n      ");
    put_quoted(out(), key);
    out().put(": ");
  }

  void put_object(const Statement& statement) {
    const Statement::Head& head = statement.head;
    if (head.kind != TripleKind::Literal) {
      out().put("{\"@id\": ");
      put_quoted(out(), head.kind == TripleKind::Link ? statement.text : object_term_of(statement));
      return out().put('}');
    }
    if (!language().empty())
      return out().put(
          fmt::format(R"({{"@value": {}, "@language": "{}"}})", double_quoted(statement.text), language()));
    if (head.object == Term::XsdString) return put_quoted(out(), statement.text);
    if (is_native(statement)) return out().put(statement.text);
    out().put("{\"@value\": ");
    is_bare_double(statement) ? out().put(statement.text) : put_quoted(out(), statement.text);
    out().put(", \"@type\": ");
    put_quoted(out(), name_of_object(statement));
    out().put('}');
  }

  void end_list() override { out().put(has_item_lines_ ? "\n      ]}" : "]}"); }

  void end_array() {
    if (std::exchange(is_in_array_, false)) out().put(has_item_lines_ ? "\n      ]" : "]");
  }

  void end_description() override {
    end_array();
    out().put("\n    }");
  }

  [[nodiscard]] std::string_view key_of(const Statement& statement) const {
    if (statement.head.predicate != Term::Unlisted) return name_of(statement.head.predicate);
    const std::string_view iri = statement.unlisted_predicate;
    const Prefix* const prefix = terms().prefix_of(iri);
    if (prefix == nullptr || prefix->iri != vocabulary_) return iri;
    const std::string_view name = iri.substr(vocabulary_.size());
    return taken_names_.contains(name) ? iri : name;
  }

  [[nodiscard]] std::string_view name_of_object(const Statement& statement) const {
    return statement.head.object == Term::Unlisted ? object_term_of(statement)
                                                   : name_of(statement.head.object);
  }

  [[nodiscard]] std::string_view name_of(Term term) const {
    const auto index = static_cast<std::size_t>(term);
    return index < names_.size() && !names_[index].empty() ? names_[index] : terms().iri(term);
  }

  bool has_context_ = false;
  std::string vocabulary_;
  std::vector<std::string> names_;  ///< by term; empty for one that is written in full
  std::set<std::string, std::less<>> taken_names_;
  std::string_view subject_;
  std::vector<std::size_t> keys_;  ///< hashes of those that the open object has
  std::string key_;
  bool is_in_array_ = false;
  bool has_item_lines_ = false;
};

}  // namespace

std::unique_ptr<RdfWriter> make_jsonld_writer(Output& output, const Terms& terms, MemoryBudget& budget) {
  return std::make_unique<JsonLdWriter>(output, terms, budget);
}

}  // namespace yamlx
