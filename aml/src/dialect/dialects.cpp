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
      given_(earlier.given_) {}

Dialects::~Dialects() = default;

const Dialect& Dialects::load(const DocumentAddress& address, ByteSource& source) {
  const Unit& unit = loader_->load(address, source);
  const Dialect& dialect = dialect_of(unit, unit.position);
  for (const Dialect* const earlier : given_) {
    if (earlier == &dialect) return dialect;
    if (same_title(earlier->title(), dialect.title())) {
      throw RunError(codes::bad_dialect, unit.position,
                     "two dialects are called " + in_quotes(dialect.title()));
    }
  }
  given_.push_back(&dialect);
  return dialect;
}

void Dialects::check(const DocumentAddress& address, ByteSource& source, DiagnosticSink& findings) {
  loader_->check(address, source, findings);
}

std::vector<const Dialect*> Dialects::known() const {
  std::vector<const Dialect*> known = given_;
  for (const Dialect* const dialect : loader_->dialects()) {
    if (std::ranges::count(given_, dialect) == 0) known.push_back(dialect);
  }
  return known;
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
