#include "support/adl.hpp"

#include "support/rig.hpp"

namespace yamlx::test {

std::string adl_objects(const std::vector<std::string>& files, std::string_view aspect,
                        const Limits& limits) {
  Rig rig(limits);
  rig.options.files.assign(files.size(), "model.adl");
  rig.options.languages.aspect = aspect;
  return outcome(rig.context, [&] {
    std::string json = written(make_json_writer, [&](EventSink& writer) {
      tools::Run run(rig.context, rig.options);
      tools::Inputs inputs(run);
      for (const std::string& file : files) {
        TextSource source(std::string_view(file), "model.adl");
        inputs.send("model.adl", source, {.form = tools::Target::Form::Data, .events = &writer}, rig.found);
      }
    });
    std::erase_if(json, [](char byte) { return byte == '"' || byte == '\n'; });
    return rig.found.text + json;
  });
}

std::string adl_findings(const std::string& model, std::string_view yaml, std::string_view aspect) {
  Rig rig;
  rig.options.schemas_in_memory = {{"model.adl", model}};
  rig.options.languages.type = "T";
  rig.options.languages.aspect = aspect;
  return outcome(rig.context, [&] { return rig.check({std::string(yaml)}); });
}

}  // namespace yamlx::test
