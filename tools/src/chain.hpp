#pragma once

#include <cstdint>
#include <string>
#include <variant>

#include "external_scope.hpp"
#include "options.hpp"
#include "yamlx/aml/dialect.hpp"
#include "yamlx/stream/triple.hpp"

namespace yamlx::tools {

/// Wants YAML with its anchors, aliases and merge keys.
struct YamlTarget {
  EventSink* sink;
};

/// Wants resolved data.
struct DataTarget {
  EventSink* sink;
};

struct GraphTarget {
  TripleSink* sink;
};

using Target = std::variant<YamlTarget, DataTarget, GraphTarget>;

/// Assembles the stages between an input and a target, for both tools.
class Chain {
 public:
  /// Loads the dialects.
  Chain(Context& context, const ChainOptions& options);

  /// Sends one file through stages of its own, as one stream.
  void run(const std::string& file, const Target& target, DiagnosticSink& diagnostics);

  [[nodiscard]] const aml::Dialects& dialects() const { return dialects_; }

  /// How many documents have been mapped to graphs.
  [[nodiscard]] std::uint64_t mapped_documents() const { return mapped_documents_; }

 private:
  void run_to_graph(const std::string& file, TripleSink& sink, DiagnosticSink& diagnostics);
  void run_to_data(const std::string& file, EventSink& sink, DiagnosticSink& diagnostics);
  void run_to_yaml(const std::string& file, EventSink& sink, DiagnosticSink& diagnostics);
  void expand(const std::string& file, EventSink& sink, DiagnosticSink& repeated_keys);
  void parse(const std::string& file, EventSink& sink);
  [[nodiscard]] bool is_json(const std::string& file) const;

  Context& context_;
  const ChainOptions& options_;
  ExternalScope externals_;
  aml::Dialects dialects_;
  std::uint64_t mapped_documents_ = 0;
};

}  // namespace yamlx::tools
