#pragma once

// Turns source events into expanded ones. Outside annotations the events come one by one, as the parser sends
// them. An annotated slot is first recorded as it is written, and then evaluated from that tape: a loop
// replays its body once for each turn, straight into the output. What an annotation has to look at, such as a
// parameter, is evaluated onto a scratch tape.

#include <deque>
#include <optional>
#include <vector>

#include "emitter.hpp"
#include "included_files.hpp"
#include "lookup.hpp"
#include "yamlx/annotations/processor.hpp"
#include "yamlx/stream/expansion_meter.hpp"
#include "yamlx/stream/scalar_typer.hpp"

namespace yamlx::annotations {

class Expander : Pinned {
 public:
  Expander(Context& context, const ProcessorOptions& options, Batch<Event>& out);

  [[nodiscard]] Context& context() const { return context_; }
  [[nodiscard]] Emitter& emitter() { return emitter_; }
  [[nodiscard]] ExpansionMeter& meter() { return meter_; }
  [[nodiscard]] const KeptNodes& kept() const { return kept_; }
  [[nodiscard]] const ScalarTyper& typer() const { return typer_; }
  [[nodiscard]] const std::vector<Annotation>& annotations() const { return annotations_; }
  [[nodiscard]] Lookup lookup(const Position& position) { return {scopes_, kept_, meter_, position}; }

  /// It replaces one of the same name.
  void add_annotation(Annotation annotation);
  /// The one that the node's head names, or null.
  [[nodiscard]] const Annotation* find_annotation(const TapeNode& annotated) const;

  /// One source event outside annotations.
  void expand_literal(const Event& event);

  /// A recorded slot that lies in `depth` collections, outside other annotations.
  void expand_outermost(const Tape& source, Place place, std::size_t depth);

  /// Defines the external value `name`, or without a name all those of a mapping.
  void define_external(std::optional<std::string_view> name, const TapeNode& source);

  // For `Call`, which explains them, and for `Stencil`.

  [[nodiscard]] Origin origin() const { return origin_; }
  [[nodiscard]] const Scopes& scopes() const { return scopes_; }
  /// `first` is the slot's node, or an entry's key. Returns where the slot ends.
  Tape::Offset expand_slot(const TapeNode& first, Place place);
  void expand_event(const Event& event);

  /// Without a relocation the node stays as it is spaced. Returns where it ends.
  Tape::Offset expand_node(const TapeNode& source, Place place, std::optional<Relocation> relocation);
  void expand_contents(const TapeNode& source);
  /// False if the source gives no node.
  bool evaluate(const TapeNode& source, VisitValue visit);
  void for_each_part(const TapeNode& source, VisitValue visit);

  template <typename Body>
  void run_turn(const Position& loop, std::uint64_t index, std::string_view name, const Value& item,
                Body body) {
    meter_.count({}, loop);
    const LocalScope scope{name, &item, scopes_.locals()};
    const Origin outer = std::exchange(origin_, context_.origins().loop_turn(loop, index));
    scopes_.set_locals(&scope);
    const std::uint64_t written_before = emitter_.destination().written;
    body();
    if (emitter_.destination().written == written_before) meter_.count({}, loop, ExpansionMeter::slow);
    scopes_.set_locals(scope.outer);
    origin_ = outer;
  }

  void include(const Value& path, const Position& site, Place place, Layout layout);
  void define_variables(const TapeNode& mapping, const Position& annotation);

  /// Puts a copy of the value into a scope.
  void define(Scope scope, std::string_view name, const Value& value);

  /// Adds a key to those of its mapping, and reports it if it is there already.
  void note_key(KeyStore<Position>& seen, std::string_view name, const Position& position);

  /// Of a source node that is being expanded.
  [[nodiscard]] Position position_of(const TapeNode& source) const {
    const Position& written = source.head().position;
    return {written.line, written.column, origin_};
  }

 private:
  /// The files that are being included, from the innermost.
  struct Inclusion {
    Tape::Offset root;
    const Inclusion* outer;
  };

  /// Everything that depends on where in the source the expander is.
  struct Surroundings {
    Destination* destination = nullptr;
    const LocalScope* locals = nullptr;
    const Inclusion* inclusions = nullptr;
    Origin origin;
  };

  bool keeps(const TapeNode& source);
  Tape::Offset expand_value(const TapeNode& value, const Pending& key);
  Tape::Offset apply(const TapeNode& annotated, Place place, std::optional<Relocation> relocation);
  Event expand_children(const Tape& tape, TapeReader& reader);
  void expand_alias(const Event& alias);
  bool evaluate_on_tape(const TapeNode& source, VisitValue visit, bool in_parts);
  void end_document();
  Surroundings exchange_surroundings(const Surroundings& next);
  [[nodiscard]] Surroundings surroundings() const;

  Context& context_;
  std::vector<Annotation> annotations_;
  DiagnosticSink* repeated_keys_;
  ScalarTyper typer_;
  ExpansionMeter meter_;
  std::uint64_t included_size_ = 0;  ///< of all files that the meter has allowed for
  KeptNodes kept_;
  Scopes scopes_;
  Emitter emitter_;
  IncludedFiles files_;
  std::deque<Tape> scratch_tapes_;
  std::size_t scratch_tapes_in_use_ = 0;
  std::size_t recursion_ = 0;
  Origin origin_;
  const Inclusion* inclusions_ = nullptr;
  std::optional<Position> first_variables_;
  std::uint64_t variable_documents_ = 0;
  std::uint64_t documents_ = 0;
};

}  // namespace yamlx::annotations
