// No object is made of the data: each value is checked against what its type would let a subtype assign.

#include "validators/adl/data/instance_check.hpp"

#include <fmt/core.h>

#include "validators/adl/data/slots.hpp"
#include "validators/core/data_walker.hpp"
#include "yamlx/stream/spelling_guess.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::adl {
namespace {

class InstanceCheck final : public validators::Check, private EventSink {
 public:
  InstanceCheck(const Model& model, const Scope& scope, Object& type, const Limits& limits,
                DiagnosticSink& findings)
      : model_(model),
        scope_{scope.objects, scope.aspect, scope.is_contextual, &findings},
        findings_(findings),
        matcher_(limits),
        root_(model, scope_, "", {&type}) {}

  validators::Inlet begin_file(const validators::FileStart& /*file*/) override {
    return static_cast<EventSink*>(this);
  }
  void end_file(validators::FileEnd /*end*/) override { walker_.abandon(); }
  [[nodiscard]] std::uint64_t checked() const override { return walker_.documents(); }

 private:
  /// What the value of a mapping's last key is for.
  enum class Purpose : std::uint8_t { Variable, Supertype, None };

  struct Frame {
    Slot* holder;            ///< that has this collection as its value
    Slots* slots = nullptr;  ///< of a mapping
    Slot* slot = nullptr;    ///< of the last key that named a variable
    Purpose purpose = Purpose::None;
  };

  using Walker = validators::DataWalker<Frame>;
  friend Walker;

  void write(std::span<const Event> events) override { walker_.walk(events, *this); }
  void flush() override { findings_.flush(); }

  void take_root(const Event& event) {
    event.kind == EventKind::SequenceStart ? walker_.enter(event, {&root_}) : take_single(event, root_, 0);
  }

  void take_key(const Event& key) {
    Frame& frame = walker_.top().frame;
    Slot*& likely = frame.slot != nullptr ? frame.slot->next : frame.slots->first;
    Slot* const slot =
        likely != nullptr && likely->name() == key.text ? likely : find_slot(*frame.slots, key.text);
    if (slot != nullptr) {
      frame.slot = likely = slot;
      frame.purpose = Purpose::Variable;
      walker_.name_value(slot->name());
    } else if (key.text == "Super" && walker_.top().count == 0) {
      frame.purpose = Purpose::Supertype;
      walker_.name_value("Super");
    } else {
      frame.purpose = Purpose::None;
      report(unknown_key(*frame.slots->type, key));
    }
  }

  void take_value(const Event& event) {
    Frame& frame = walker_.top().frame;
    if (frame.purpose == Purpose::Variable) return take_variable(event, *frame.slot);
    if (frame.purpose == Purpose::Supertype)
      attempt([&] { frame.slots = &slots_of(frame.holder->subtype_named(event)); });
  }

  void take_item(const Event& event) { take_single(event, *walker_.top().frame.holder, walker_.top().count); }

  void close(const Walker::Level& level) {
    if (level.is_mapping || level.frame.holder == &root_) return;
    if (std::optional<Diagnostic> finding = level.frame.holder->check_size(level.count, level.position))
      report(std::move(*finding));
  }

  void take_variable(const Event& event, Slot& slot) {
    const Variable& variable = slot.variable();
    if (event.type == ScalarType::Null) return;
    if (variable.is_array && event.kind == EventKind::SequenceStart) return walker_.enter(event, {&slot});
    if (!variable.is_array || variable.kind == Variable::Kind::Reference) return take_single(event, slot, 0);
    report({codes::wrong_type, event.position, "expected a sequence, found " + describe(event)});
  }

  void take_single(const Event& event, Slot& slot, std::uint64_t index) {
    if (event.kind == EventKind::MappingStart) {
      attempt([&] { walker_.enter(event, {&slot, &slots_of(slot.type_of_mapping(event))}); });
    } else if (event.kind == EventKind::SequenceStart) {
      report({codes::wrong_type, event.position,
              fmt::format("expected {}, found a sequence", slot.variable().expectation())});
    } else if (std::optional<Diagnostic> finding = slot.check(event, index, matcher_)) {
      report(std::move(*finding));
    }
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
    if (findings_.shows_errors()) {
      for (const Member* const member : model_.members(type, *scope_.aspect)) {
        if (is_for_data(*member->object)) guess.consider(member->name);
      }
    }
    return {codes::unknown_key, key.position,
            fmt::format("{} has no variable {}{}", type.path(),
                        key.kind == EventKind::Scalar ? in_quotes(key.text) : "that is " + describe(key),
                        guess.hint())};
  }

  /// Reports what the work throws.
  void attempt(FunctionRef<void()> work) {
    try {
      work();
    } catch (const InputError& error) {
      report(error.diagnostic());
    }
  }

  void report(Diagnostic finding) {
    finding.path = walker_.path();
    findings_.report(finding);
  }

  const Model& model_;
  Scope scope_;
  DiagnosticSink& findings_;
  PatternMatcher matcher_;
  Slot root_;
  std::map<const Object*, Slots> slots_;
  Walker walker_;
};

}  // namespace

std::unique_ptr<validators::Check> make_instance_check(const Model& model, const Scope& scope, Object& type,
                                                       const Limits& limits, DiagnosticSink& findings) {
  return std::make_unique<InstanceCheck>(model, scope, type, limits, findings);
}

}  // namespace yamlx::adl
