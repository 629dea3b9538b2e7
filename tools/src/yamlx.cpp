#include "chain.hpp"
#include "console.hpp"
#include "yamlx/stream/writers.hpp"

namespace yamlx::tools {
namespace {

template <typename Item>
class NoWriter final : public Writer<Item> {
 public:
  using Writer<Item>::Writer;
  void write(std::span<const Item> /*items*/) override {}
};

class Conversion {
 public:
  Conversion(Context& context, const YamlxOptions& options, DiagnosticSink& warnings)
      : options_(options),
        budget_(context.budget()),
        chain_(context, options.chain, warnings),
        diagnostics_(warnings),
        sink_(open_output(options.output)),
        output_(*sink_) {}

  void run() {
    const auto is_adl = [this](const std::string& file) {
      return chain_.format_of(file) == InputFormat::Adl;
    };
    if (!options_.chain.aspect.empty() && std::ranges::none_of(options_.chain.files, is_adl)) {
      throw RunError(codes::usage, {}, "--aspect is for input in ADL");
    }
    switch (options_.format) {
      case Format::Yaml: return write_with<YamlTarget>(*make_yaml_writer(output_));
      case Format::Events: return write_with<YamlTarget>(*make_event_writer(output_));
      case Format::Json: return write_with<DataTarget>(*make_json_writer(output_));
      case Format::NTriples:
        return write_with<GraphTarget>(*make_ntriples_writer(output_, chain_.terms(), budget_));
      case Format::Turtle:
        return write_with<GraphTarget>(*make_turtle_writer(output_, chain_.terms(), budget_));
      case Format::JsonLd:
        return write_with<GraphTarget>(*make_jsonld_writer(output_, chain_.terms(), budget_));
      case Format::None: break;
    }
    if (options_.chain.raw || (options_.chain.dialects.empty() && options_.chain.vocab.empty())) {
      return write_with<YamlTarget>(*std::make_unique<NoWriter<Event>>(output_));
    }
    write_with<GraphTarget>(*std::make_unique<NoWriter<Triple>>(output_));
  }

 private:
  template <typename WriterTarget, typename Item>
  void write_with(Writer<Item>& writer) {
    try {
      for (const std::string& file : options_.chain.files) {
        chain_.run(file,
                   WriterTarget{&writer, options_.format == Format::None ? Effort::None : Effort::Light},
                   diagnostics_);
      }
    } catch (const std::exception&) {
      writer.abandon();
      output_.flush();
      throw;
    }
    writer.finish();
    output_.flush();
    sink_->commit();
  }

  const YamlxOptions& options_;
  MemoryBudget& budget_;
  Chain chain_;
  StopAtError diagnostics_;
  std::unique_ptr<ByteSink> sink_;
  Output output_;
};

ExitCode run(const YamlxOptions& options) {
  Context context(options.chain.limits);
  Console console("yamlx", context.origins());
  return console.guard([&] {
    Conversion(context, options, console).run();
    return ExitCode::Done;
  });
}

}  // namespace
}  // namespace yamlx::tools

int main(int argc, char** argv) {
  using namespace yamlx::tools;
  return run_main("yamlx", [&] {
    const std::optional<YamlxOptions> options = parse_yamlx_options(argc, argv);
    return options ? run(*options) : ExitCode::Done;
  });
}
