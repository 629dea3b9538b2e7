#pragma once

// Turns source events into expanded ones. Outside annotations the events come one by one, as the parser sends
// them. An annotated slot is first recorded as it is written, and then evaluated from that tape: a loop
// replays its body once for each turn, straight into the output. What an annotation has to look at, such as a
// parameter, is evaluated onto a scratch tape.

#include <memory>
#include <optional>
#include <vector>

#include "branches.hpp"
#include "definitions.hpp"
#include "emitter.hpp"
#include "evaluator.hpp"
#include "expression/expressions.hpp"
#include "includer.hpp"
#include "lookup.hpp"
#include "losses.hpp"
#include "mapping_entries.hpp"
#include "stencil.hpp"
#include "yamlx/annotations/processor.hpp"
#include "yamlx/stream/expansion_meter.hpp"
#include "yamlx/stream/scalar_typer.hpp"

namespace yamlx::annotations {

/// Everything that depends on where in the source the expander is.
struct Surroundings {
  Destination* destination = nullptr;
  const LocalScope* locals = nullptr;
  const Inclusion* inclusions = nullptr;
  Origin origin;
};

/// The expander that holds the options' external scope, or null.
const Expander* externals_of(const ProcessorOptions& options);

/// The walk over the source. It also owns the parts that evaluate, include and define, which call back into
/// it.
class Expander : Pinned {
 public:
  /// `shared` is null, or holds the external scope.
  Expander(Context& context, const ProcessorOptions& options, Batch<Event>& out, const Expander* shared);

  [[nodiscard]] Context& context() const { return context_; }
  [[nodiscard]] Emitter& emitter() { return emitter_; }
  [[nodiscard]] ExpansionMeter& meter() { return meter_; }
  [[nodiscard]] KeptNodes& kept() { return kept_; }
  [[nodiscard]] Scopes& scopes() { return scopes_; }
  [[nodiscard]] Evaluator& evaluator() { return evaluator_; }
  [[nodiscard]] Includer& includer() { return includer_; }
  [[nodiscard]] Definitions& definitions() { return definitions_; }
  [[nodiscard]] RepeatedKeys& repeated_keys() { return repeated_keys_; }
  [[nodiscard]] Losses& losses() { return losses_; }
  [[nodiscard]] Branches& branches() { return branches_; }
  [[nodiscard]] Stencils& stencils() { return stencils_; }
  [[nodiscard]] expression::Expressions& expressions() { return expressions_; }
  [[nodiscard]] EntryWalk entry_walk() { return {meter_, &repeated_keys_}; }
  [[nodiscard]] const ScalarTyper& typer() const { return typer_; }
  [[nodiscard]] const std::vector<KnownAnnotation>& annotations() const { return annotations_; }
  [[nodiscard]] Lookup lookup(const Position& position) {
    return {scopes_, kept_, *children_, meter_, position};
  }

  /// Adds an annotation, in place of any that has the same name.
  void add_annotation(Annotation annotation);
  /// The one that the node's head names, or null.
  [[nodiscard]] const KnownAnnotation* find_annotation(const TapeNode& annotated) const;

  /// One source event outside annotations.
  void expand_literal(const Event& event);

  /// A recorded slot that lies in `depth` collections, outside other annotations. `before` is the outcome of
  /// the sibling before it.
  Outcome expand_outermost(const Tape& source, Place place, std::size_t depth, Outcome before);

  // The rest is for those parts, for `Call`, which explains it, and for `Stencil`.

  void observe_framing(const Event& event) { typer_.observe_framing(event); }

  /// Before a source tape is expanded from its `first` node on.
  void begin_source(const TapeNode& first);
  void end_document();

  /// For a root that gives several documents. What comes next is not part of the content so far.
  void begin_further_document(const Position& position);

  /// Visits the entries that count, with those that "<<" merges in, and returns whether `visit` has stopped
  /// that.
  bool visit_effective_entries(const Value& mapping, EntryWalk::Visit visit);

  [[nodiscard]] Origin origin() const { return origin_; }
  [[nodiscard]] Surroundings surroundings() const;

  /// Returns those that held before.
  Surroundings exchange_surroundings(const Surroundings& next);

  /// `first` is the slot's node, or an entry's key. Returns where the slot ends.
  Tape::Offset expand_slot(const TapeNode& first, Place place);
  void expand_event(const Event& event);

  /// Without a relocation the node stays as it is spaced. Returns where it ends.
  Tape::Offset expand_node(const TapeNode& source, Place place, std::optional<Relocation> relocation);
  void expand_contents(const TapeNode& source);

  template <typename Body>
  void run_turn(const Position& loop, const LoopTurn& turn, std::string_view name, const Value& item,
                Body body) {
    meter_.count({}, loop);
    const Origin outer = std::exchange(origin_, context_.origins().loop_turn(loop, turn.index));
    const std::uint64_t written_before = emitter_.destination().written;
    scopes_.with_local(name, item, &turn, [&] { branches_.in_slot(Outcome::Unconditional, body); });
    stencils_.count_turn();
    if (emitter_.destination().written == written_before) meter_.count({}, loop, ExpansionMeter::slow);
    origin_ = outer;
  }

  /// Where a source node is written, with the loop turns and includes that it is being expanded in.
  [[nodiscard]] Position position_of(const TapeNode& source) const {
    const Position& written = source.head().position;
    return {written.line, written.column, origin_};
  }

 private:
  bool keeps(const TapeNode& source);
  Tape::Offset expand_value(const TapeNode& value, const Pending& key);
  Tape::Offset apply(const TapeNode& annotated, Place place, std::optional<Relocation> relocation);
  Event expand_children(const Tape& tape, TapeReader& reader);
  void expand_alias(const Event& alias);

  Context& context_;
  std::vector<KnownAnnotation> annotations_;
  ScalarTyper typer_;
  ExpansionMeter meter_;
  KeptNodes kept_;
  Scopes scopes_;
  std::shared_ptr<ChildIndex> children_;
  Emitter emitter_;
  RepeatedKeys repeated_keys_;
  Losses losses_;
  Evaluator evaluator_{*this};
  Includer includer_;
  Definitions definitions_;
  Branches branches_;
  Stencils stencils_{*this};
  expression::Expressions expressions_{*this};
  std::size_t recursion_ = 0;
  Origin origin_;
  const Inclusion* inclusions_ = nullptr;
  std::uint64_t documents_ = 0;
};

}  // namespace yamlx::annotations
