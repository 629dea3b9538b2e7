#include "support/adl.hpp"

#include "support/pipeline.hpp"
#include "validators/adl/adl.hpp"

namespace yamlx::test {

std::string adl_objects(const std::vector<std::string>& files, std::string_view aspect,
                        const Limits& limits) {
  Context context(limits);
  Findings found(context);
  return outcome(context, [&] {
    adl::Schema schema(context);
    for (const std::string& file : files) {
      TextSource source(file, "model.adl");
      schema.read(source);
    }
    schema.check_values(found);
    std::string json = written(make_json_writer, [&](EventSink& sink) {
      schema.write(aspect, *make_resolver(context, {}, sink, found));
    });
    std::erase_if(json, [](char byte) { return byte == '"' || byte == '\n'; });
    return found.text + json;
  });
}

std::string adl_findings(const std::string& model, std::string_view yaml, std::string_view aspect) {
  Context context;
  Findings found(context);
  return outcome(context, [&] {
    adl::Schema schema(context);
    TextSource source(model, "model.adl");
    schema.read(source);
    parse(context, yaml, *make_resolver(context, {}, *schema.make_validator("T", aspect, found), found));
    return found.text;
  });
}

}  // namespace yamlx::test
