#include "dialect_reader.hpp"
#include "dialect_syntax.hpp"
#include "literal_range.hpp"
#include "yamlx/aml/dialect.hpp"

namespace yamlx::aml {

Dialects::Dialects() {
  intern_datatypes(terms_);
  rdf_type_ = terms_.intern("http://www.w3.org/1999/02/22-rdf-syntax-ns#type");
  element_classes_ = {terms_.intern("http://a.ml/vocabularies/meta#DialectDomainElement"),
                      terms_.intern("http://a.ml/vocabularies/document#DomainElement")};
}

void Dialects::load(Context& context, ByteSource& source, const std::string& iri) {
  const Tree document = with_run_errors([&] { return read_tree(context, source); });
  Dialect dialect = read_dialect(document, iri, terms_, node_mappings_);
  if (find(dialect.title()) != nullptr) {
    refuse_dialect(document.root.position, "the dialect " + in_quotes(dialect.title()) + " is loaded twice");
  }
  dialects_.push_back(std::move(dialect));
}

const Dialect* Dialects::find(std::string_view title) const {
  const std::string wanted = without_spaces(title);
  for (const Dialect& dialect : dialects_) {
    if (without_spaces(dialect.title()) == wanted) return &dialect;
  }
  return nullptr;
}

}  // namespace yamlx::aml
