#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <variant>

#include "chain/external_scope.hpp"
#include "chain/options.hpp"
#include "validators/adl/adl.hpp"
#include "validators/dialect/dialect.hpp"
#include "yamlx/stream/handoff.hpp"

namespace yamlx::tools {

/// How much a target has to do, which decides whether it gets a thread before the parser does.
enum class Effort : std::uint8_t { None, Light, Heavy };

/// Wants YAML with its anchors, aliases and merge keys.
struct YamlTarget {
  EventSink* sink = nullptr;
  Effort effort = Effort::Light;
};

/// Wants resolved data.
struct DataTarget {
  EventSink* sink = nullptr;
  Effort effort = Effort::Light;
};

struct GraphTarget {
  TripleSink* sink = nullptr;
  Effort effort = Effort::Light;
  bool needs_iris = true;
  EventSink* data = nullptr;  ///< gets the resolved data that the graph is made from
};

using Target = std::variant<YamlTarget, DataTarget, GraphTarget>;

/// Assembles the stages between an input and a target, for both tools.
class Chain {
 public:
  /// Loads the dialects. The rules that they break go to `warnings`.
  Chain(Context& context, const ChainOptions& options, DiagnosticSink& warnings);

  /// Sends one file through stages of its own, as one stream. The ADL files are one model, which is sent with
  /// the last.
  void run(const std::string& file, ByteSource& source, const Target& target, DiagnosticSink& diagnostics);

  /// Reports what is wrong with a dialect or a vocabulary.
  void check_schema(const std::string& file, DiagnosticSink& findings);

  /// For a path, "-" or a URL on the command line.
  [[nodiscard]] DocumentAddress address_of_schema(const std::string& name);

  [[nodiscard]] InputFormat format_of(std::string_view file) const;
  [[nodiscard]] std::string base_of(const std::string& file) const;

  /// The key that has given a triple.
  [[nodiscard]] std::string key_of(std::uint32_t source, std::string_view predicate) const;

  /// How many of the files are in ADL.
  [[nodiscard]] std::ptrdiff_t adl_files() const { return adl_files_; }

  [[nodiscard]] Context& context() { return context_; }
  [[nodiscard]] const ChainOptions& options() const { return options_; }
  [[nodiscard]] ThreadPool& threads() { return threads_; }
  [[nodiscard]] const aml::Dialects& dialects() const { return dialects_; }

  /// Those of the triples that a `GraphTarget` gets.
  [[nodiscard]] const Terms& terms() const {
    return options_.vocab.empty() ? dialects_.terms() : vocab_terms_;
  }

  /// How many documents have been mapped to graphs.
  [[nodiscard]] std::uint64_t mapped_documents() const { return mapped_documents_; }

 private:
  struct Text {
    ByteSource* source = nullptr;
    bool is_json = false;
  };

  /// A text to parse, or a model to write out.
  using Input = std::variant<Text, const adl::Schema*>;

  void run(const Input& input, const std::string& file, const Target& target, DiagnosticSink& diagnostics);
  template <typename Item>
  void run_before(Sink<Item>& target, Effort effort, DiagnosticSink& diagnostics,
                  FunctionRef<void(Sink<Item>&, DiagnosticSink&)> stages);
  void run_to_graph(const Input& input, const std::string& base, const GraphTarget& target,
                    DiagnosticSink& diagnostics);
  void run_to_data(const Input& input, EventSink& sink, DiagnosticSink& diagnostics);
  void run_to_yaml(const Input& input, EventSink& sink, DiagnosticSink& diagnostics);
  void read_linked(ByteSource& source, EventSink& sink, DiagnosticSink& diagnostics);
  void expand(const Input& input, EventSink& sink, DiagnosticSink& repeated_keys);
  void parse(const Input& input, EventSink& sink);
  void parse_apart(ByteSource& source, EventSink& sink, const ParserOptions& parsing);
  void parse_here(ByteSource& source, EventSink& sink, const ParserOptions& parsing);

  Context& context_;
  const ChainOptions& options_;
  ThreadPool threads_;
  bool parses_apart_ = true;
  ExternalScope externals_;
  DialectConstraints constraints_;
  aml::Dialects dialects_;
  Terms vocab_terms_;
  std::optional<adl::Schema> model_;
  std::ptrdiff_t adl_files_ = 0;
  std::ptrdiff_t read_adl_files_ = 0;
  bool is_model_broken_ = false;
  std::map<std::string, std::uint64_t> documents_by_base_;
  std::uint64_t mapped_documents_ = 0;
};

}  // namespace yamlx::tools
