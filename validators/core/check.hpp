#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <variant>

#include "validators/core/graph_mapping.hpp"
#include "yamlx/stream/context.hpp"
#include "yamlx/stream/rdf_reader.hpp"

namespace yamlx::validators {

/// The verdict on one node of a graph for one shape, both as a shape map writes them.
struct NodeResult {
  std::string_view node;
  std::string_view shape;
  bool conforms;
};

/// Where all that a check has to say goes.
struct Outlets {
  DiagnosticSink& findings;
  DiagnosticSink& problems;  ///< of the schemas that an input links
  std::function<void(const NodeResult&)> take_result{};
  std::function<void(std::string_view)> print{};  ///< a line that a schema's own code writes
};

/// A file that is about to be checked.
struct FileStart {
  std::string base{};   ///< the file's IRI, for `Needs::Input::ClaimedData` and for RDF
  Position position{};  ///< of its start, for `Needs::Input::Graph`
  bool is_rdf = false;
  const GraphMapping* mapping = nullptr;  ///< that makes its triples, if any check needs those
  TripleSink* next = nullptr;             ///< to which a check of `Needs::Input::Triples` passes them on
};

/// The inlet for `Needs::Input::ClaimedData`, which is a stage in the middle of the chain.
class Claimant : Pinned {
 public:
  virtual ~Claimant() = default;

  /// The stage passes on to `unclaimed` all but its own documents and the modelines.
  virtual std::unique_ptr<EventSink> make_stage(EventSink& unclaimed, DiagnosticSink& findings) = 0;
};

/// What takes a file's content: events for `Needs::Input::Data`, else triples, or the statements of an RDF
/// file.
using Inlet = std::variant<EventSink*, Claimant*, TripleSink*, RdfSink*>;

enum class FileEnd : std::uint8_t {
  Complete,
  Abandoned,  ///< an error has stopped the file, perhaps in the middle of a node
};

/// One schema at work in one run. It holds all that changes, and is used by one thread at a time.
class Check : Pinned {
 public:
  virtual ~Check() = default;

  /// The result is valid until `end_file`, which follows in any case. If that throws, the file is abandoned.
  virtual Inlet begin_file(const FileStart& file) = 0;
  virtual void end_file(FileEnd end) = 0;

  /// Reports what can be told only now, such as a reference whose target never came. It is not called if a
  /// file was abandoned, since what seems to be missing may be in the part that was not read.
  virtual void end_run() {}

  /// How many documents or nodes have been checked. Empty documents do not count.
  [[nodiscard]] virtual std::uint64_t checked() const = 0;

  /// How many have been left out on the user's wish, since they have no schema.
  [[nodiscard]] virtual std::uint64_t skipped() const { return 0; }

  /// What to tell the user if none has been checked.
  [[nodiscard]] virtual std::string why_nothing_is_checked() const {
    return "the input has no document to check";
  }

  /// Null unless the schema also says how data becomes a graph.
  [[nodiscard]] virtual GraphMapping* mapping() { return nullptr; }
};

}  // namespace yamlx::validators
