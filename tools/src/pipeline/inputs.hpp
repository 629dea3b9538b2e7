#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "pipeline/input_formats.hpp"
#include "pipeline/stages.hpp"

namespace yamlx::tools {

/// Sends the files of a run through the stages, each as its format asks. Those in a language of models are
/// one stream, which is sent with the last of them.
class Inputs {
 public:
  explicit Inputs(Run& run);

  void send(const std::string& file, ByteSource& source, const Target& target, DiagnosticSink& diagnostics);

  [[nodiscard]] std::vector<const Language*> model_languages() const;

  /// Whether each file stands alone, which it does not if several form one model.
  [[nodiscard]] bool are_files_independent() const;

 private:
  struct Model {
    std::size_t files = 0;
    std::size_t read_files = 0;
    std::unique_ptr<validators::ModelReader> reader{};
  };

  void send_rdf(const std::string& file, ByteSource& source, RdfSyntax syntax, RdfSink* sink);

  Run& run_;
  std::uint64_t rdf_files_ = 0;
  std::map<const Language*, Model> models_;
};

}  // namespace yamlx::tools
