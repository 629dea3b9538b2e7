#pragma once

#include <vector>

#include "pipeline/options.hpp"
#include "yamlx/annotations/processor.hpp"

namespace yamlx::tools {

/// The values of --set, --set-string, --vars and --env. Each is read once, as it may be a pipe, and kept for
/// every input file. A mistake in one is a `RunError`: the command line is at fault, and not the input.
class ExternalScope {
 public:
  ExternalScope(Context& context, const RunOptions& options);

  void define_in(AnnotationProcessor& processor) const;

 private:
  struct Definition {
    std::optional<std::string> name;  ///< absent for a mapping of names to values
    Tape::Offset begin{};
    Tape::Offset end{};
  };

  void read(const External& external, const ParserOptions& parsing);
  void add_parsed(std::optional<std::string> name, ByteSource& source, const ParserOptions& parsing);
  void add_string(const std::string& name, std::string_view text, const std::string& source);

  Context& context_;
  Tape events_;
  std::vector<Definition> definitions_;
};

}  // namespace yamlx::tools
