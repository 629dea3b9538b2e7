// @@include path: the document of that file, expanded in the scopes of this place. @@text path: its text.

#include "builtin/builtin.hpp"
#include "expander.hpp"

namespace yamlx::annotations {

void apply_include(Call& call) {
  call.with_operand([&call](const Value& path) {
    call.expect(path, EventKind::Scalar, "a file's path");
    call.include(path);
  });
}

void apply_text(Call& call) {
  call.with_operand([&call](const Value& path) {
    call.expect(path, EventKind::Scalar, "a file's path");
    std::string scratch;
    const TapeNode text =
        call.expander().includer().load(path, IncludedFiles::Reading::Text, call.position());
    call.emit(EventKind::Scalar, Style::Literal, text.text(scratch));
  });
}

}  // namespace yamlx::annotations
