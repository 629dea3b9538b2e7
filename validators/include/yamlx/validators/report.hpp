#pragma once

#include <cstdint>
#include <memory>

#include "yamlx/stream/diagnostic.hpp"
#include "yamlx/stream/origins.hpp"
#include "yamlx/stream/output.hpp"

namespace yamlx {

enum class Colour : std::uint8_t { Off, On };

/// Writes each diagnostic as a compiler does: place, message and code, the source line, and notes.
std::unique_ptr<DiagnosticSink> make_text_report(const Origins& origins, Output& output, Colour colour);

/// Writes each diagnostic as one line of JSON.
std::unique_ptr<DiagnosticSink> make_json_report(const Origins& origins, Output& output);

}  // namespace yamlx
