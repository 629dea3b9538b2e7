#include "yamlx/aml/dialects.hpp"

#include <algorithm>

#include "dialect/header.hpp"
#include "dialect/loader.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::aml {

Dialects::Dialects(Context& context, Constraints& constraints, DiagnosticSink& warnings)
    : context_(context),
      constraints_(constraints),
      registry_(std::make_unique<Registry>(context.limits())),
      loader_(std::make_unique<Loader>(context, *registry_, constraints, warnings)) {}

Dialects::Dialects(const Dialects& earlier, Context& context, Constraints& constraints,
                   DiagnosticSink& warnings)
    : context_(context),
      constraints_(constraints),
      registry_(std::make_unique<Registry>(context.limits(), *earlier.registry_)),
      loader_(std::make_unique<Loader>(context, *registry_, constraints, warnings, earlier.loader_.get())),
      given_(earlier.given_),
      given_with_roots_(earlier.given_with_roots_),
      given_by_title_(earlier.given_by_title_) {}

Dialects::~Dialects() = default;

const Dialect& Dialects::load(const DocumentAddress& address, ByteSource& source) {
  const Unit& unit = loader_->load(address, source);
  const Dialect& dialect = dialect_of(unit, unit.position);
  const auto [entry, is_new] = given_by_title_.emplace(title_key(dialect.title()), &dialect);
  if (entry->second != &dialect)
    throw RunError(codes::bad_dialect, unit.position,
                   "two dialects are called " + in_quotes(dialect.title()));
  if (is_new) given_.push_back(&dialect);
  if (is_new && dialect.has_root_documents()) given_with_roots_.push_back(&dialect);
  return dialect;
}

void Dialects::check(const DocumentAddress& address, ByteSource& source, DiagnosticSink& findings) {
  loader_->check(address, source, findings);
}

const Dialect* Dialects::find_given(std::string_view title) const {
  const auto found = given_by_title_.find(title_key(title));
  return found == given_by_title_.end() ? nullptr : found->second;
}

const Terms& Dialects::terms() const {
  return registry_->terms();
}

const NodeMapping& Dialects::node_mapping(std::uint32_t number) const {
  return registry_->node_mapping(number);
}

const PropertyMapping& Dialects::property_mapping(std::uint32_t number) const {
  return registry_->property_mapping(number);
}

std::vector<const PropertyMapping*> Dialects::extensions_of(const NodeMapping& mapping) const {
  return registry_->extensions_of(mapping);
}

}  // namespace yamlx::aml
