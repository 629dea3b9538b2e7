#include "support/yammm.hpp"

#include "support/pipeline.hpp"
#include "validators/yammm/yammm.hpp"

namespace yamlx::test {

std::string yammm_findings(std::string_view definitions, const std::vector<std::string>& files,
                           const Limits& limits) {
  Context context(limits);
  Findings found(context);
  return outcome(context, [&] {
    TextSource source("schema \"cases\"\n" + std::string(definitions), "model.yammm");
    const auto schema = yammm::Schema::load(context, source, found);
    if (!schema) return found.text;
    const auto validator = schema->make_validator(context, found);
    for (const std::string& file : files)
      parse(context, file, *make_resolver(context, {}, *validator, found));
    validator->finish();
    return found.text;
  });
}

}  // namespace yamlx::test
