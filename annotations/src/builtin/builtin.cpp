#include "builtin/builtin.hpp"

#include "expander.hpp"

namespace yamlx::annotations {

std::vector<KnownAnnotation> built_in_annotations() {
  using enum KnownAnnotation::Role;
  return {
      {{"concat", "@@concat [a, b]", 0, 0, apply_concat}, Other, compile_concat},
      {{"default", "@@default(value) *alias", 1, 1, apply_default}, Other, compile_default},
      {{"else", "@@else node", 0, 0, apply_condition, keeps_else}, Condition, compile_condition},
      {{"entries", "@@entries {a: 1}", 0, 0, apply_entries}},
      {{"eval", "@@eval a + 1", 0, 0, apply_eval}, Other, compile_eval},
      {{"for", "@@for(name, sequence) body", 2, 2, apply_for}},
      {{"if", "@@if(condition) node", 1, 2, apply_condition, keeps_if}, Condition, compile_condition},
      {{"include", "@@include file.yaml", 0, 0, apply_include}, Inclusion},
      {{"inject", "- @@inject [a, b]", 0, 0, apply_inject}, Injection},
      {{"interpolate", "@@interpolate '${name}'", 0, 0, apply_interpolate}, Other, compile_interpolate},
      {{"let", "@@let(name, value) node", 2, 2, apply_let}, Other, compile_let},
      {{"merge", "@@merge(deep) [{a: 1}, {b: 2}]", 0, 1, apply_merge}},
      {{"optional", "@@optional *alias", 0, 0, apply_optional, keeps_optional}, Condition, compile_optional},
      {{"patch", "@@patch(name) [{a: 1}, {a: null}]", 0, 1, apply_patch}},
      {{"range", "@@range [first, last, step]", 0, 0, apply_range}},
      {{"require", "@@require(a > 1, message) node", 2, 2, apply_require}, Other, compile_require},
      {{"text", "@@text file.sh", 0, 0, apply_text}},
      {{"unless", "@@unless(condition) node", 1, 2, apply_condition, keeps_unless},
       Condition,
       compile_condition},
      {{"vars", "--- @@vars", 0, 0, apply_vars}, Variables},
      {{"when", "@@when(a > 1) node", 1, 1, apply_condition, keeps_when}, Condition, compile_when},
  };
}

void apply_condition(Call& call) {
  call.expand(call.operand());
}

// The test itself is made anew in each turn, but the node behind it is compiled.
Shortcut compile_condition(Call& call) {
  return {.pass = [&expander = call.expander(), annotated = call.annotated(),
                   place = call.place()](Shortcut::Operand operand) {
    if (!Call(expander, annotated, place, {}).keeps()) return false;
    operand();
    return true;
  }};
}

}  // namespace yamlx::annotations
