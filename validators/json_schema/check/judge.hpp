#pragma once

#include <functional>
#include <string>
#include <vector>

#include "validators/json_schema/check/outcome.hpp"
#include "validators/json_schema/check/reporter.hpp"

namespace yamlx::json_schema {

/// A value that has ended.
struct Subject {
  Event head;
  std::uint64_t children = 0;
  const Marks* marks = nullptr;  ///< of a mapping
  Digest digest{};               ///< of a collection whose plan needs it
};

/// The collection that a value is in, and the way from there.
struct Parent {
  const Plan& plan;
  Outcomes& outcomes;
  PathStep way;
};

/// Works out the outcomes of a plan's slots from each other, and from those of the value's children. A fault
/// of a slot whose use is `Reported` is reported at once, and the others are held or dropped.
class Judge {
 public:
  /// `path` gives that of the value that is being judged.
  Judge(Compiler& compiler, PatternMatcher& matcher, std::function<std::string()> path);

  [[nodiscard]] FaultLog& log() { return log_; }
  [[nodiscard]] Reporter& reporter() { return reporter_; }

  /// Completes the outcomes, which have what the children have brought.
  void conclude(const Plan& plan, const Subject& subject, Outcomes& outcomes);

  // Each tells the parent about its current child, and returns whether that now holds new faults.
  bool pass_up(const Step& step, const Plan& plan, const Outcomes& outcomes, const Event& head,
               const Parent& parent);
  bool refuse_key(const Step& step, const Event& key, const Parent& parent);
  bool refuse_repeat(const Event& item, std::uint64_t earlier_index, const Position& earlier,
                     const Parent& parent);

 private:
  void check_own_keywords(const Slot& slot, const Subject& subject, Outcome& outcome);
  void check_count(const Slot& slot, Keyword too_few, Keyword too_many, const CountRange& range,
                   std::uint64_t count, const Event& head, Outcome& outcome);
  void conclude_union(const Plan& plan, const Slot& slot, const Slot::Union& choice, const Event& head,
                      std::span<Outcome> outcomes, Outcome& outcome);
  void blame_closest_branch(const Plan& plan, const Slot& slot, const Slot::Union& choice, const Fault& fault,
                            std::span<const Outcome> outcomes, Outcome& outcome);
  void conclude_applicators(const Plan& plan, const Slot& slot, const Subject& subject,
                            std::span<Outcome> all, Outcome& outcome);
  void note_what_applies(const Slot& slot, const Subject& subject, Outcomes& outcomes);
  void conclude_unevaluated(const Plan& plan, SlotIndex index, const Subject& subject, Outcomes& outcomes);

  [[nodiscard]] Outcome outcome_of(const Fault& fault, Use use);
  void blame(const Slot& slot, const Fault& fault, Outcome& outcome, int points = Likeness::other_fault);
  void inherit(const Slot& slot, const Outcome& part, const Event& head, Outcome& outcome);

  /// Gives `outcome` the faults of a part. They are about a child if there is a way to that. True if it holds
  /// them.
  bool take_faults(Use use, const Outcome& part, const PathStep* way, const Event& head, Outcome& outcome);
  bool take_from_child(const Step::Edge& edge, const Outcome& child, const Event& head, const Parent& parent);
  bool weigh_child(const Step::Edge& edge, const Slot& slot, const Outcome& child, const Parent& parent);

  PatternMatcher& matcher_;
  std::function<std::string()> path_;
  FaultLog log_;
  Reporter reporter_;
  std::vector<SlotIndex> containing_;  ///< the slots whose `contains` the current item fits
  std::vector<SlotIndex> group_;
  std::vector<FaultLog::List> rivals_;
  std::vector<bool> applies_;
};

}  // namespace yamlx::json_schema
