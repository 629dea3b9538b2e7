#pragma once

#include <memory>

#include "yamlx/aml/dialect.hpp"
#include "yamlx/stream/diagnostic.hpp"
#include "yamlx/stream/triple.hpp"

namespace yamlx {

namespace codes {
inline constexpr Code missing_key{"missing-key"};
inline constexpr Code pattern{"pattern"};
inline constexpr Code minimum{"minimum"};
inline constexpr Code maximum{"maximum"};
inline constexpr Code enumeration{"enum"};
}  // namespace codes

/// The sink that checks the triples of `aml::Mapper` against their dialects, and reports each violation. It
/// can check any number of streams. Throws `RunError` if a constraint cannot be compiled.
std::unique_ptr<TripleSink> make_dialect_validator(const aml::Dialects& dialects,
                                                   DiagnosticSink& diagnostics);

}  // namespace yamlx
