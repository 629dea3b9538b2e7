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

/// Gives the operand's text as it is written, and its tag.
void apply_show(Call& call) {
  call.with_operand([&](const Value& value) {
    call.emit(EventKind::Scalar, Style::SingleQuoted, call.operand().text() + " " + value.tag());
  });
}

std::string extended(const std::string& name, std::string_view yaml) {
  Context context;
  return outcome(context, [&] {
    return written(make_yaml_writer, [&](EventSink& sink) {
      const auto processor = make_annotation_processor(context, sink);
      processor->add({name, "@@twice(-) word", 1, 1, apply_twice});
      processor->add({"show", "@@show node", 0, 0, apply_show});
      parse(context, yaml, *processor);
    });
  });
}

TEST(Extension, AddsOrReplacesAnAnnotation) {
  EXPECT_EQ(extended("twice", "@@for(w, [a, b]) @@twice(-) *w"), "- 'a-a'\n- 'b-b'\n");
  EXPECT_EQ(extended("concat", "@@concat(+) a"), "'a+a'\n");
  EXPECT_EQ(extended("twice", "@@twice(-) []"),
            "1:12 bad-annotation: @@twice expects a word, found a sequence");
}

std::string filtered(const std::string& name, std::string_view yaml) {
  using annotations::Data;
  const auto tagged = [](const annotations::FilterCall& call) {
    if (call.keywords.contains("fail")) throw std::invalid_argument("as asked");
    return Data{Data::Mapping{{std::get<std::string>(call.arguments.at(0).value), call.input}}};
  };
  Context context;
  return outcome(context, [&] {
    return written(make_yaml_writer, [&](EventSink& sink) {
      const auto processor = make_annotation_processor(context, sink);
      processor->add_filter({name, tagged});
      parse(context, yaml, *processor);
    });
  });
}

TEST(Extension, AddsOrReplacesAFilter) {
  EXPECT_EQ(filtered("under", "- &a [1, {b: 2.5}]\n- @@eval a | under('k')\n"),
            "- &a [1, {b: 2.5}]\n- k:\n    - 1\n    - b: 2.5\n");
  EXPECT_EQ(filtered("upper", "@@eval ([none] | map('upper', 'k'))"), "- k: null\n");
  EXPECT_THAT(filtered("under", "@@eval 1 | under('k', fail=1)"),
              testing::AllOf(testing::StartsWith("1:12 expression"), testing::EndsWith("as asked")));
  EXPECT_THAT(filtered("under", "@@eval 1 | under(2)"), testing::StartsWith("1:12 expression"));
}

TEST(Extension, WinsOverABuiltInAnnotationInEveryTurn) {
  EXPECT_EQ(extended("when", "@@for(i, @@range [1, 20])\n- @@when(-) a"), repeat("- 'a-a'\n", 20));
}

TEST(Extension, SeesNamesAndTags) {
  EXPECT_EQ(extended("twice", "- &a !!str b\n- @@show *a\n- @@show c"),
            "- &a !!str b\n- 'a tag:yaml.org,2002:str'\n- 'c '\n");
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
    const std::string result = expanded(yaml, {.resolve = {.allow_duplicate_keys = true}});
    RC_PRE(result.find("unresolved-alias") == std::string::npos);
    if (result != rewritten(yaml)) {
      RC_FAIL(yaml + first_difference(rewritten(yaml), result));
    }
  });
}

}  // namespace
}  // namespace yamlx::test
