#pragma once

#include <string>
#include <vector>

#include "validators/core/check.hpp"
#include "validators/core/data_walker.hpp"
#include "validators/yammm/instances/record_checks.hpp"

namespace yamlx::yammm {

/// Checks each value as it arrives. Only keys and what invariants read are kept, until their instance ends.
class InstanceCheck final : public validators::Check, private EventSink {
 public:
  InstanceCheck(Context& context, const CompiledModel& model, DiagnosticSink& findings);

  validators::Inlet begin_file(const validators::FileStart& /*file*/) override {
    return static_cast<EventSink*>(this);
  }
  void end_file(validators::FileEnd end) override;
  void end_run() override { records_.end_run(); }
  [[nodiscard]] std::uint64_t checked() const override { return walker_.documents(); }

 private:
  /// An open mapping or sequence.
  struct Frame {
    const Record* record = nullptr;  ///< null for a sequence
    const Field* field = nullptr;    ///< whose value is being read; null at a key, or after an unknown one
    bool is_kept = false;            ///< an invariant further out may read it
    Arena::Mark mark{};
    std::span<Value> values{};   ///< of a mapping
    std::size_t slot = 0;        ///< of `field`, or else of the key that is likely to come next
    std::size_t first_item = 0;  ///< of a sequence, in `items_`
  };

  using Walker = validators::DataWalker<Frame>;
  friend Walker;

  void write(std::span<const Event> events) override;
  void flush() override { findings_.flush(); }

  void take_root(const Event& event) { open_record(event, *model_.document, false); }
  void take_key(const Event& key);
  void take_value(const Event& event);
  void take_item(const Event& event);
  [[gnu::noinline]] void close(const Walker::Level& level);

  void take_scalar(const Event& event, const Datatype& datatype, bool is_kept);
  void open_record(const Event& event, const Record& record, bool is_kept);
  void close_sequence(const Walker::Level& level);
  void end_value(const Value& value);
  [[gnu::noinline]] void report_key(const Event& key, const Record& record, const Field* field);
  [[gnu::noinline]] void report_wrong_value(const Event& event, Code code, std::string message);
  Value value_of(const Event& event, Datatype::Kind wanted);

  const CompiledModel& model_;
  DiagnosticSink& findings_;
  Arena arena_;
  PatternMatcher matcher_;
  RecordChecks records_;
  Walker walker_;
  std::vector<Value> items_;  ///< of the open sequences that are kept
  std::string buffer_;
};

}  // namespace yamlx::yammm
