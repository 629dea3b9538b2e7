#include "cli/held_signals.hpp"
#include "cli/invocation.hpp"
#include "pipeline/conversion.hpp"
#include "yamlx/stream/compression.hpp"
#include "yamlx/stream/output_files.hpp"

int main(int argc, char** argv) {
  using namespace yamlx::tools;
  return run_main("yamlx", [&] {
    const std::optional<YamlxOptions> options = parse_yamlx_options(argc, argv);
    if (!options) return ExitCode::Done;
    return Invocation("yamlx", *options, options->output == "-").run([&](Invocation& invocation) {
      const Schemas schemas(invocation.context(), options->run, Schemas::Purpose::Conversion,
                            invocation.console());
      Run run(invocation.context(), options->run);
      const bool writes_output = options->format != yamlx::Format::None && !run.reshaping.split_path;
      const std::unique_ptr<yamlx::ByteSink> sink = yamlx::compressed_as(
          options->output,
          invocation.progress().open_output(options->output,
                                            writes_output ? yamlx::open_guarded_output : yamlx::open_output));
      std::unique_ptr<yamlx::ByteSource> source;
      convert_all(
          run, schemas, options->format, *sink, invocation.console(),
          [&](const std::string& file) -> yamlx::ByteSource& {
            return *(source = invocation.progress().open_input(file));
          },
          with_held_signals);
      run.externals.warn_of_unread(invocation.console());
      return ExitCode::Done;
    });
  });
}
