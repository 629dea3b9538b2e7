#include "chain/conversion.hpp"
#include "cli/invocation.hpp"

int main(int argc, char** argv) {
  using namespace yamlx::tools;
  return run_main("yamlx", [&] {
    const std::optional<YamlxOptions> options = parse_yamlx_options(argc, argv);
    if (!options) return ExitCode::Done;
    return Invocation("yamlx", *options, options->output == "-").run([&](Invocation& invocation) {
      Chain chain(invocation.context(), options->chain, invocation.console());
      const std::unique_ptr<yamlx::ByteSink> sink = invocation.progress().open_output(options->output);
      std::unique_ptr<yamlx::ByteSource> source;
      convert_all(chain, options->format, *sink, invocation.console(),
                  [&](const std::string& file) -> yamlx::ByteSource& {
                    return *(source = invocation.progress().open_input(file));
                  });
      return ExitCode::Done;
    });
  });
}
