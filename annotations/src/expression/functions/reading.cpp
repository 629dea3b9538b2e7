// from_json and from_yaml. The text is only data: an annotation in it is an error.

#include <fmt/core.h>

#include "expression/comparison.hpp"
#include "expression/function.hpp"
#include "expression/operators.hpp"
#include "expression/spelling.hpp"
#include "yamlx/stream/parser.hpp"
#include "yamlx/stream/resolve.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::annotations::expression {
namespace {

class DatumBuilder final : public EventSink {
 public:
  explicit DatumBuilder(Workspace& work) : work_(work), stack_(work) {}

  void write(std::span<const Event> events) override {
    for (const Event& event : events) {
      if (event.kind == EventKind::Tag)
        work_.refuse("the text has the tag " + describe_tag(event.text) + ", which would be lost");
      if (event.kind == EventKind::Scalar) add_scalar(event);
      if (starts_collection(event.kind)) starts_.push_back(stack_.items().size());
      if (ends_collection(event.kind)) close(event.kind);
    }
  }

  void flush() override {}

  /// One for each document.
  [[nodiscard]] std::span<const Datum> roots() { return stack_.items(); }

 private:
  void add_scalar(Event scalar) {
    if (scalar.type == ScalarType::String) scalar.text = work_.text(scalar.text).get<Text>().view;
    const std::optional<Datum> datum = datum_of(scalar);
    if (!datum) refuse_overflow(work_);
    stack_.add(*datum);
  }

  void close(EventKind end) {
    const std::span<const Datum> children = std::span(stack_.items()).subspan(starts_.back());
    DictDraft entries(work_);
    for (std::size_t key = 0; end == EventKind::MappingEnd && key < children.size(); key += 2)
      entries.set(children[key], children[key + 1]);
    const Datum collection = end == EventKind::MappingEnd ? entries.finish() : work_.list(children);
    stack_.items().resize(starts_.back());
    starts_.pop_back();
    stack_.add(collection);
  }

  Workspace& work_;
  ListDraft stack_;
  std::vector<std::size_t> starts_;
};

// It has a context of its own, so that a million calls leave no million sources in the run's. Ansible reads
// YAML 1.1.
Datum parsed(Invocation& call, bool is_json) {
  constexpr std::size_t cost_of_a_parser = 16384;
  call.work.count(cost_of_a_parser);
  Limits limits = call.work.limits();
  limits.memory /= 8;
  Context context(limits);
  DatumBuilder builder(call.work);
  StopAtError errors;
  TextSource source(call.input_string(), "");
  const auto resolver =
      make_resolver(context, {is_json ? YamlVersion::V1_2 : YamlVersion::V1_1, true}, builder, errors);
  try {
    parse_yaml(context, source, *resolver, {.strict = is_json, .expects_json = is_json});
  } catch (const InputError& error) {
    const Diagnostic& cause = error.diagnostic();
    if (cause.code == codes::limit) throw InputError(cause.code, call.work.position(), cause.message);
    call.work.refuse(fmt::format("{} cannot read line {}, column {} of its text: {}", call.function.name(),
                                 cause.position.line, cause.position.column,
                                 cause.message.substr(0, cause.message.find("; --"))));
  }
  if (builder.roots().size() > 1 || (builder.roots().empty() && is_json))
    call.refuse("one document", call.input);
  return builder.roots().empty() ? Datum() : builder.roots().front();
}

}  // namespace

std::span<const Function> reading_functions() {
  using enum Function::Kind;
  static constexpr auto table = std::to_array<Function>({
      {Filter, "from_json", [](Invocation& call) { return parsed(call, true); }},
      {Filter, "from_yaml",
       [](Invocation& call) { return call.input.is<Text>() ? parsed(call, false) : call.input; }},
  });
  return table;
}

}  // namespace yamlx::annotations::expression
