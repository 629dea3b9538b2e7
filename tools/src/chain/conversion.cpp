#include "chain/conversion.hpp"

#include "yamlx/stream/graph_writers.hpp"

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
  Conversion(Chain& chain, ByteSink& sink, DiagnosticSink& warnings,
             FunctionRef<ByteSource&(const std::string&)> open)
      : chain_(chain), options_(chain.options()), diagnostics_(warnings), output_(sink), open_(open) {}

  void write_as(Format format) {
    MemoryBudget& budget = chain_.context().budget();
    switch (format) {
      case Format::Yaml: return write_with<YamlTarget>(*make_yaml_writer(output_));
      case Format::Events: return write_with<YamlTarget>(*make_event_writer(output_));
      case Format::Json: return write_with<DataTarget>(*make_json_writer(output_));
      case Format::NTriples:
        return write_with<GraphTarget>(*make_ntriples_writer(output_, chain_.terms(), budget), Effort::Heavy);
      case Format::Turtle:
        return write_with<GraphTarget>(*make_turtle_writer(output_, chain_.terms(), budget), Effort::Heavy);
      case Format::JsonLd:
        return write_with<GraphTarget>(*make_jsonld_writer(output_, chain_.terms(), budget), Effort::Heavy);
      case Format::None: break;
    }
    if (options_.raw || (options_.dialects.empty() && options_.vocab.empty())) {
      return write_with<YamlTarget>(*std::make_unique<NoWriter<Event>>(output_), Effort::None);
    }
    write_with<GraphTarget>(*std::make_unique<NoWriter<Triple>>(output_), Effort::None);
  }

 private:
  template <typename WriterTarget, typename Item>
  void write_with(Writer<Item>& writer, Effort effort = Effort::Light) {
    try {
      for (const std::string& file : options_.files)
        chain_.run(file, open_(file), WriterTarget{&writer, effort}, diagnostics_);
    } catch (const std::exception&) {
      writer.abandon();
      output_.flush();
      throw;
    }
    writer.finish();
    output_.flush();
  }

  Chain& chain_;
  const ChainOptions& options_;
  StopAtError diagnostics_;
  Output output_;
  FunctionRef<ByteSource&(const std::string&)> open_;
};

}  // namespace

void convert_all(Chain& chain, Format format, ByteSink& sink, DiagnosticSink& warnings,
                 FunctionRef<ByteSource&(const std::string& file)> open) {
  if (!chain.options().aspect.empty() && chain.adl_files() == 0)
    throw RunError(codes::usage, {}, "--aspect is for input in ADL");
  Conversion(chain, sink, warnings, open).write_as(format);
  sink.commit();
}

}  // namespace yamlx::tools
