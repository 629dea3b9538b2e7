#pragma once

#include <memory>
#include <string>
#include <vector>

#include "validators/core/data_walker.hpp"
#include "validators/json_schema/check/judge.hpp"
#include "validators/json_schema/check/planner.hpp"
#include "validators/json_schema/check/seen_items.hpp"

namespace yamlx::json_schema {

/// Checks resolved events against a schema as they come. plan.hpp has the idea.
class Evaluator final : public EventSink {
 public:
  struct Task {
    const Subschema* schema = nullptr;
    std::string path{};  ///< of the root, if that is not a whole document
    bool exempts_schema_key =
        false;  ///< the root's `$schema` has chosen the schema, and so is no unknown key
  };

  explicit Evaluator(Compiler& compiler);

  /// For the roots that follow. It forgets one that an error has cut off.
  void begin(Task task, DiagnosticSink& findings);

  void write(std::span<const Event> events) override;
  void flush() override { judge_.reporter().findings().flush(); }

  [[nodiscard]] std::uint64_t documents() const { return walker_.documents(); }

 private:
  /// An open collection. Frames are used again, so that their vectors keep their room.
  struct Frame {
    Plan* plan = nullptr;
    Step* step = nullptr;      ///< to the current child; null if that is to be skipped
    Member** guess = nullptr;  ///< where the member that is expected next is noted
    Mark mark = no_mark;       ///< of the current key
    Marks marks{};
    std::uint64_t children = 0;
    std::uint64_t log_size = 0;  ///< when it began
    bool has_outcomes = false;   ///< else all slots are valid so far, and `outcomes` is stale
    Outcomes outcomes{};
    std::string other_key{};

    bool needs_digest = false;
    bool needs_child_digest = false;
    bool is_at_list_key = false;
    std::span<const TreeNode> list_keys{};  ///< by which it must differ from the other items of its parent
    Digest digest{};
    Digest list_key_digest{};
    Digest key_digest{};
    SeenItems seen_items{};
  };

  using Walker = validators::DataWalker<Frame*>;
  friend Walker;

  void take_root(const Event& root);
  void take_key(const Event& key);
  void take_value(const Event& value);
  void take_item(const Event& item);
  void complete();
  void close(const Walker::Level& level);

  void take_unusual_key(Frame& frame, const Event& key);
  void judge_key(Frame& frame, Event key);
  static void note_key_for_digests(Frame& frame, const Event& key);
  void take_node(Step& step, const Event& head, Frame* parent);
  void enter(Plan& plan, const Event& start, const Frame* parent);
  [[nodiscard]] bool passes_simply(const Plan& plan, const Event& scalar);
  void judge_scalar(const Step& step, const Plan& plan, const Event& scalar, Frame* parent);
  void judge_collection(Frame& frame, const Event& head, Frame* parent);
  void take_digest(Frame& frame, const Event& head, const Digest& digest, const Digest& distinction);
  void add_defaults();
  void warn_of_cel_rules(const Plan& plan, const Position& position);
  void renew_planner();

  static Outcomes& outcomes_of(Frame& frame);
  Parent as_parent(Frame& frame);
  [[nodiscard]] std::string path() const { return task_.path + walker_.path(); }

  Compiler& compiler_;
  PatternMatcher matcher_;
  std::unique_ptr<Planner> planner_;
  Judge judge_;
  Walker walker_;
  Task task_;
  std::vector<std::unique_ptr<Frame>> frames_;  ///< by depth
  Outcomes of_scalar_;
  std::size_t default_depth_ = 0;
  bool has_warned_of_cel_ = false;
};

}  // namespace yamlx::json_schema
