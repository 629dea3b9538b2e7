#pragma once

// What a conversion or a check is told. docs/command-line.md explains the fields that are also options there.

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "yamlx/annotations/annotation.hpp"
#include "yamlx/annotations/filter.hpp"
#include "yamlx/stream/parser.hpp"
#include "yamlx/stream/resolve.hpp"
#include "yamlx/validators/options.hpp"

namespace yamlx {

enum class Format : std::uint8_t { Yaml, Json, Events, NTriples, Turtle, JsonLd, None };

/// Values for the external scope, as from --set, --set-string, --vars, --env, --values and --set-file.
struct External {
  enum class Kind : std::uint8_t { Yaml, String, File, Environment, Overlay, FileText };

  Kind kind = Kind::Yaml;
  std::string name{};  ///< or a path into a value
  std::string text{};  ///< the value, or the file's path
};

/// Makes a stage for one stream.
using MakeStage = std::function<std::unique_ptr<EventSink>(EventSink& next)>;

/// A schema or a dialect that is in memory. Its name serves as a file's would: for its language, and in
/// findings.
struct SchemaInMemory {
  std::string name{};
  std::string text{};
};

/// Which parts of the input are taken, and how they are written.
struct ReshapeOptions {
  std::string select{};  ///< a JSON Pointer in which "*" is any key or index
  std::string where{};   ///< an expression

  // For conversions only.
  std::string split_to{};  ///< a path with "${...}". The sink then gets nothing
  bool no_aliases = false;
  bool block_style = false;
  std::uint64_t indent = 0;  ///< 0 for JSON on one line, and for the usual step of `block_style`
};

struct Options {
  // Expansion.
  std::vector<External> externals{};
  std::vector<annotations::Annotation> annotations{};
  std::vector<MakeStage> stages{};  ///< in this order, after the annotations

  // Schemas.
  std::vector<std::string> dialects{};
  std::vector<std::string> schemas{};
  std::optional<SchemaFormat> schema_format{};
  std::string vocab{};
  std::string base{};
  std::string type{};
  std::string aspect{};
  ShexOptions shex{};
  bool all_types = false;
  bool allow_empty = false;

  // What an input may name.
  bool reads_files = true;  ///< turn it off for input from strangers; schemas still find their parts
  std::vector<std::string> include_dirs{};
  std::vector<std::pair<std::string, std::string>> mapped_urls{};  ///< prefixes and their folders
  /// Gets the other URLs. The result is named by the URL that it came from in the end. It may throw
  /// `RunError`.
  std::function<std::unique_ptr<ByteSource>(const std::string& url)> fetch{};

  // Reading.
  std::optional<InputFormat> from{};  ///< else by the extension of the source's name
  ParserOptions parsing{};
  ResolveOptions resolve{};
  Limits limits{};
  /// With more, stages and callbacks may run on other threads, one call at a time each.
  std::uint64_t jobs = 1;

  std::vector<SchemaInMemory> schemas_in_memory{};  ///< further `schemas` and `dialects`
  JsonSchemaOptions json_schema{};
  std::vector<annotations::Filter> filters{};
  ReshapeOptions reshape{};
};

}  // namespace yamlx
