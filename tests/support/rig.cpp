#include "support/rig.hpp"

namespace yamlx::test {

Rig::Rig(const Limits& limits) : context(limits) {
  options.limits = limits;
  options.base = "http://t/doc";
  options.fetch = [this](const std::string& url) -> std::unique_ptr<ByteSource> {
    const auto file = served.find(url);
    if (file == served.end()) throw RunError(codes::io, {}, "there is no " + url);
    return std::make_unique<TextSource>(std::string_view(file->second), url);
  };
}

std::string Rig::serve(const std::string& name, std::string text) {
  return served.insert_or_assign("http://t/" + name, std::move(text)).first->first;
}

void Rig::send(std::string_view text, const tools::Target& target, const std::string& name) {
  options.files = {name};
  tools::Run run(context, options);
  TextSource source(text, name);
  tools::Inputs(run).send(name, source, target, found);
}

std::string Rig::check(const std::vector<std::string>& files, const std::string& name) {
  options.files.assign(files.size(), name);
  options.prepare_for_checks();
  const tools::Schemas schemas(context, options, tools::Schemas::Purpose::Checks, found);
  tools::Run run(context, options);
  tools::Checks checks(run, schemas, outlets);
  for (const std::string& file : files) {
    TextSource source(std::string_view(file), name);
    checks.check(name, source);
  }
  checks.finish();
  return found.text;
}

}  // namespace yamlx::test
