// No object is made of the data: each value is checked against what its type would let a subtype assign.

#include "validators/adl/data/instance_validator.hpp"

#include <fmt/core.h>

#include "validators/adl/data/slots.hpp"
#include "validators/values/node_skipper.hpp"
#include "yamlx/stream/json_pointer.hpp"
#include "yamlx/stream/spelling_guess.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::adl {
namespace {

class InstanceValidator final : public DataValidator {
 public:
  InstanceValidator(const Model& model, const Scope& scope, Object& type, DiagnosticSink& findings)
      : model_(model), scope_(scope), findings_(findings), root_(model, scope, "", {&type}) {}

  void write(std::span<const Event> events) override {
    for (const Event& event : events) {
      if (event.kind == EventKind::DocumentStart) frames_.clear();  // the last one may have ended in an error
      if (skipper_.skips(event)) continue;
      if (is_content(event.kind)) take_content(event);
      if (ends_collection(event.kind)) close();
    }
  }

  void flush() override { findings_.flush(); }
  void finish() override {}
  [[nodiscard]] std::uint64_t documents() const override { return documents_; }

 private:
  struct Frame {
    enum class Expect : std::uint8_t { FirstKey, Key, Value, Ignored, Supertype, Item };

    Expect expect;
    Slot* holder;  ///< that has this collection as its value
    Position position;
    Slots* slots = nullptr;  ///< of a mapping
    Slot* slot = nullptr;    ///< of its last key
    std::uint64_t index = 0;
  };
  using Expect = Frame::Expect;

  void take_content(const Event& event) {
    if (frames_.empty()) return take_root(event);
    Frame& frame = frames_.back();
    switch (frame.expect) {
      case Expect::FirstKey:
      case Expect::Key: return take_key(event);
      case Expect::Item: return take_single(event, *frame.holder, frame.index);
      case Expect::Value: return take_value(event, *frame.slot);
      case Expect::Supertype:
        attempt([&] { frame.slots = &slots_of(frame.holder->subtype_named(event)); });
        break;
      case Expect::Ignored: break;
    }
    pass(event);
  }

  void take_root(const Event& event) {
    if (event.type == ScalarType::Null && event.text.empty()) return;
    ++documents_;
    event.kind == EventKind::SequenceStart ? frames_.push_back({Expect::Item, &root_, event.position})
                                           : take_single(event, root_, 0);
  }

  void take_key(const Event& key) {
    Frame& frame = frames_.back();
    Slot*& likely = frame.slot != nullptr ? frame.slot->next : frame.slots->first;
    Slot* const slot =
        likely != nullptr && likely->name() == key.text ? likely : find_slot(*frame.slots, key.text);
    if (slot != nullptr) {
      frame.slot = likely = slot;
      frame.expect = Expect::Value;
    } else if (key.text == "Super" && frame.expect == Expect::FirstKey) {
      frame.expect = Expect::Supertype;
    } else {
      report(unknown_key(*frame.slots->type, key));
      skipper_.skip(key);
      frame.expect = Expect::Ignored;
    }
  }

  void take_value(const Event& event, Slot& slot) {
    const Variable& variable = slot.variable();
    if (event.type == ScalarType::Null) return pass(event);
    if (variable.is_array && event.kind == EventKind::SequenceStart)
      return frames_.push_back({Expect::Item, &slot, event.position});
    if (!variable.is_array || variable.kind == Variable::Kind::Reference) return take_single(event, slot, 0);
    report({codes::wrong_type, event.position, "expected a sequence, found " + describe(event)});
    pass(event);
  }

  void take_single(const Event& event, Slot& slot, std::uint64_t index) {
    if (event.kind == EventKind::MappingStart) {
      const auto open = [&] {
        frames_.push_back({Expect::FirstKey, &slot, event.position, &slots_of(slot.type_of_mapping(event))});
      };
      if (attempt(open)) return;
    } else if (event.kind == EventKind::SequenceStart) {
      report({codes::wrong_type, event.position,
              fmt::format("expected {}, found a sequence", slot.variable().expectation())});
    } else if (std::optional<Diagnostic> finding = slot.check(event, index)) {
      report(std::move(*finding));
    }
    pass(event);
  }

  void close() {
    const Frame frame = frames_.back();
    frames_.pop_back();
    if (frame.expect == Expect::Item && frame.holder != &root_) {
      if (std::optional<Diagnostic> finding = frame.holder->check_size(frame.index, frame.position))
        report(std::move(*finding));
    }
    end_value();
  }

  void pass(const Event& value) {
    skipper_.skip(value);
    end_value();
  }

  void end_value() {
    if (frames_.empty()) return;
    Frame& frame = frames_.back();
    ++frame.index;
    if (frame.expect != Expect::Item) frame.expect = Expect::Key;
  }

  Slots& slots_of(Object& type) { return slots_.try_emplace(&type, Slots{&type}).first->second; }

  /// What every object has is for the model to say.
  [[nodiscard]] bool is_for_data(const Object& member) const {
    return !member.is_built_in || member.parent != model_.built_ins().object;
  }

  Slot* find_slot(Slots& slots, std::string_view name) {
    if (const auto known = slots.by_name.find(name); known != slots.by_name.end()) return &known->second;
    Object* const member = model_.member(*slots.type, name, *scope_.aspect);
    if (member == nullptr || !is_for_data(*member)) return nullptr;
    return &slots.by_name
                .try_emplace(std::string(name), model_, scope_, std::string(name), Found{member, slots.type})
                .first->second;
  }

  [[nodiscard]] Diagnostic unknown_key(const Object& type, const Event& key) const {
    if (key.text == "Super")
      return {codes::unknown_key, key.position, R"("Super" must be the first key of its mapping)"};
    SpellingGuess guess(key.text);
    for (const Member* const member : model_.members(type, *scope_.aspect)) {
      if (is_for_data(*member->object)) guess.consider(member->name);
    }
    return {codes::unknown_key, key.position,
            fmt::format("{} has no variable {}{}", type.path(),
                        key.kind == EventKind::Scalar ? in_quotes(key.text) : "that is " + describe(key),
                        guess.hint())};
  }

  /// Reports what the work throws, and then returns false.
  bool attempt(FunctionRef<void()> work) {
    try {
      work();
      return true;
    } catch (const InputError& error) {
      report(error.diagnostic());
      return false;
    }
  }

  void report(Diagnostic finding) {
    for (const Frame& frame : frames_) {
      if (frame.expect == Expect::Item) append_path(finding.path, frame.index);
      if (frame.expect == Expect::Value) append_path(finding.path, frame.slot->name());
      if (frame.expect == Expect::Supertype) append_path(finding.path, "Super");
    }
    findings_.report(finding);
  }

  const Model& model_;
  Scope scope_;
  DiagnosticSink& findings_;
  Slot root_;
  std::map<const Object*, Slots> slots_;
  std::vector<Frame> frames_;
  values::NodeSkipper skipper_;
  std::uint64_t documents_ = 0;
};

}  // namespace

std::unique_ptr<DataValidator> make_instance_validator(const Model& model, const Scope& scope, Object& type,
                                                       DiagnosticSink& findings) {
  return std::make_unique<InstanceValidator>(model, scope, type, findings);
}

}  // namespace yamlx::adl
