#pragma once

#include <yaml.h>

#include <memory>
#include <string>

#include "yamlx/stream/parser.hpp"

namespace yamlx {

/// Reads a parser that has its input set to the end of its stream. `name` is what diagnostics call the input.
/// Throws `InputError`. libyaml reports no comments, and refuses annotations.
void parse_with_libyaml(Context& context, yaml_parser_t& parser, const std::string& name, EventSink& sink);

/// The same as `parse_yaml`, but for the parser. Of the options only `encoding` applies, and of the comments
/// only a "#%" header on the first line is reported.
void parse_with_libyaml(Context& context, ByteSource& source, EventSink& sink,
                        const ParserOptions& options = {});

/// A sink that drives an emitter that has its output set. Comments are dropped. It throws `RunError` for what
/// the emitter refuses, and for an annotation.
std::unique_ptr<EventSink> make_libyaml_sink(yaml_emitter_t& emitter);

}  // namespace yamlx
