#include "support/yammm.hpp"

#include "support/rig.hpp"

namespace yamlx::test {

std::string yammm_findings(std::string_view definitions, const std::vector<std::string>& files,
                           const Limits& limits) {
  Rig rig(limits);
  rig.options.schemas_in_memory = {{"model.yammm", "schema \"cases\"\n" + std::string(definitions)}};
  const std::string result = outcome(rig.context, [&] { return rig.check(files); });
  return result.ends_with("the schema has errors, so it cannot be used") ? rig.found.text : result;
}

}  // namespace yamlx::test
