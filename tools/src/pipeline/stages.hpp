#pragma once

#include <cstdint>
#include <string>
#include <variant>

#include "pipeline/document_stages.hpp"
#include "pipeline/run.hpp"
#include "validators/core/language.hpp"

namespace yamlx::tools {

/// Where a stream of events comes from.
struct Input {
  struct Text {
    ByteSource* source = nullptr;
    bool is_json = false;
  };

  std::variant<Text, const validators::ModelReader*> content;
  std::string base{};  ///< its IRI, if the target is a graph

  [[nodiscard]] bool is_json() const {
    const auto* const text = std::get_if<Text>(&content);
    return text != nullptr && text->is_json;
  }
};

/// Where the stream goes, and in which form.
struct Target {
  enum class Form : std::uint8_t {
    Yaml,   ///< with its anchors, aliases and merge keys
    Data,   ///< resolved
    Graph,  ///< triples
  };

  /// How much the target has to do, which decides whether it gets a thread before the parser does.
  enum class Effort : std::uint8_t { None, Light, Heavy };

  Form form = Form::Yaml;
  Effort effort = Effort::Light;
  EventSink* events = nullptr;  ///< beside a graph, this may get the data that the graph is made from
  TripleSink* triples = nullptr;
  validators::GraphMapping* mapping = nullptr;
  bool needs_iris = true;
  ResolveOptions::Warnings warnings = ResolveOptions::Warnings::Values;
  validators::Claimant* claimant = nullptr;  ///< of documents that are not to become part of the graph
  DocumentFiles* files = nullptr;            ///< under --split-to
  RdfSink* statements = nullptr;             ///< takes a file that is RDF already
  bool is_for_shapes = false;                ///< so RDF must not be taken for YAML
};

/// Sends one input through stages of its own to the target.
void run_stages(Run& run, const Input& input, const Target& target, DiagnosticSink& diagnostics);

}  // namespace yamlx::tools
