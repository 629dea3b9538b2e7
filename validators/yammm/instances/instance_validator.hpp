#pragma once

#include <string>
#include <vector>

#include "validators/values/node_skipper.hpp"
#include "validators/yammm/instances/identities.hpp"
#include "validators/yammm/invariants/evaluator.hpp"

namespace yamlx::yammm {

/// Checks each value as it arrives. Only keys and what invariants read are kept, until their instance ends.
class InstanceValidator final : public DataValidator {
 public:
  InstanceValidator(Context& context, const CompiledModel& model, DiagnosticSink& findings);

  void write(std::span<const Event> events) override;
  void flush() override { findings_.flush(); }
  void finish() override { identities_.finish(); }
  [[nodiscard]] std::uint64_t documents() const override { return documents_; }

 private:
  /// An open mapping or sequence.
  struct Frame {
    const Record* record = nullptr;  ///< null for a sequence
    const Field* field = nullptr;    ///< whose value is being read; null at a key, or after an unknown one
    Position position{};
    bool is_kept = false;  ///< an invariant further out may read it
    Arena::Mark mark{};

    // Of a mapping.
    std::span<Value> values{};
    std::size_t slot = 0;
    bool is_at_key = true;

    // Of a sequence.
    std::uint64_t index = 0;
    std::size_t first_item = 0;  ///< in `items_`
  };

  void take_content(const Event& event);
  void take_key(const Event& key);
  void take_value(const Event& event);
  void take_item(const Event& event);
  void take_scalar(const Event& event, const Datatype& datatype, bool is_kept);
  void open_record(const Event& event, const Record& record, bool is_kept);
  void close_sequence();
  void close_record();
  void end_value(const Value& value);
  void refuse(const Event& event, Code code, std::string message);
  Value value_of(const Event& event, Datatype::Kind wanted);

  // In instance_checks.cpp. The frame has been taken off the stack.
  void check_presence(const Frame& frame);
  void check_instance(const Frame& frame);
  void check_reference(const Frame& frame);
  void check_invariant(const Invariant& invariant, const Frame& frame);

  [[nodiscard]] std::string path() const;

  const CompiledModel& model_;
  DiagnosticSink& findings_;
  Arena arena_;
  Evaluator evaluator_;
  Identities identities_;
  std::vector<Frame> frames_;
  std::vector<Value> items_;  ///< of the open sequences that are kept
  values::NodeSkipper skipper_;
  std::uint64_t documents_ = 0;
  std::string buffer_;
};

}  // namespace yamlx::yammm
