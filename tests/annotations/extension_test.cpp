#include <gmock/gmock.h>
#include <rapidcheck/Assertions.h>

#include "support/random_yaml.hpp"
#include "yamlx/annotations/processor.hpp"

namespace yamlx::test {
namespace {

using annotations::Call;
using annotations::Value;

/// @@twice(separator) scalar
void apply_twice(Call& call) {
  call.with_parameter(0, [&](const Value& separator) {
    call.with_operand([&](const Value& word) {
      call.expect(word, EventKind::Scalar, "a word");
      call.emit(EventKind::Scalar, Style::SingleQuoted, word.text() + separator.text() + word.text());
    });
  });
}

std::string with_twice(const std::string& name, std::string_view yaml) {
  Context context;
  return outcome(context, [&] {
    return written(make_yaml_writer, [&](EventSink& sink) {
      const auto processor = make_annotation_processor(context, sink);
      processor->add({name, "@@twice(-) word", 1, 1, apply_twice});
      parse(context, yaml, *processor);
    });
  });
}

TEST(Extension, AddsOrReplacesAnAnnotation) {
  EXPECT_EQ(with_twice("twice", "@@for(w, [a, b]) @@twice(-) *w"), "- 'a-a'\n- 'b-b'\n");
  EXPECT_EQ(with_twice("concat", "@@concat(+) a"), "'a+a'\n");
  EXPECT_EQ(with_twice("twice", "@@twice(-) []"),
            "1:12 bad-annotation: @@twice expects a word, found a sequence");
}

/// Hands events on one at a time.
class Trickle final : public EventSink {
 public:
  explicit Trickle(EventSink& next) : next_(next) {}
  void write(std::span<const Event> events) override {
    for (const Event& event : events) next_.write({&event, 1});
  }
  void flush() override {}

 private:
  EventSink& next_;
};

TEST(Expansion, DoesNotDependOnWhereBatchesEnd) {
  constexpr std::string_view yaml =
      "a: &a 1  # one\n# two\n&k b:  # why\n  @@if(false) 2  # gone\n? [c]\n: - x\n  # d\n  - &d @@concat "
      "[*a, *k]  # e\nf: *d\n";
  Context context;
  const std::string trickled = written(make_yaml_writer, [&](EventSink& sink) {
    const auto processor = make_annotation_processor(context, sink);
    Trickle trickle(*processor);
    parse(context, yaml, trickle, {.keep_presentation = true});
  });
  EXPECT_EQ(trickled, "a: &a 1  # one\n? [c]\n: - x\n  # d\n  - &d 1b  # e\nf: *d\n");
  EXPECT_EQ(trickled, expanded(yaml));
}

TEST(Property, YamlWithoutAnnotationsIsItsOwnExpansion) {
  check_property([] {
    const std::string yaml = random_yaml();
    const std::string result = expanded(yaml);
    if (result.find("unresolved-alias") == std::string::npos && result != rewritten(yaml)) {
      RC_FAIL(yaml + first_difference(rewritten(yaml), result));
    }
  });
}

}  // namespace
}  // namespace yamlx::test
