// @@include path: the one document of that file, expanded in the scopes of this place.

#include "builtin/builtin.hpp"

namespace yamlx::annotations {

void apply_include(Call& call) {
  call.with_operand([&call](const Value& path) {
    call.expect(path, EventKind::Scalar, "a file's path");
    call.include(path);
  });
}

}  // namespace yamlx::annotations
