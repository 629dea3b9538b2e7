#include "support/pipeline.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "support/rig.hpp"
#include "yamlx/stream/writers.hpp"

namespace yamlx::test {
namespace {

enum class Expansion : std::uint8_t { Off, On };

/// The findings and then the output, or the error.
std::string through_chain(std::string_view yaml, MakeWriter make_writer, Expansion expansion,
                          const Settings& settings) {
  Rig rig(settings.limits);
  rig.options.raw = expansion == Expansion::Off;
  rig.options.parsing = settings.parser;
  rig.options.parsing.keep_presentation |= make_writer == make_yaml_writer;
  rig.options.resolve = settings.resolve;
  for (const auto& [name, text] : settings.externals)
    rig.options.externals.push_back({.name = name, .text = text});
  const auto form = make_writer == make_json_writer ? tools::Target::Form::Data : tools::Target::Form::Yaml;
  return outcome(rig.context, [&] {
    const std::string output =
        written(make_writer, [&](EventSink& writer) { rig.send(yaml, {.form = form, .events = &writer}); });
    return rig.found.text + output;
  });
}

}  // namespace

std::string written(MakeWriter make_writer, const std::function<void(EventSink&)>& produce) {
  TextSink sink;
  Output output(sink);
  produce(*make_writer(output));
  output.flush();
  return sink.text();
}

std::string summarize(const Diagnostic& diagnostic, const Origins& origins) {
  std::string text = fmt::format("{}:{} {}{}{}: {}", diagnostic.position.line, diagnostic.position.column,
                                 diagnostic.code.name, diagnostic.path.empty() ? "" : " ", diagnostic.path,
                                 diagnostic.message);
  for (const Note& note : origins.notes_for(diagnostic)) {
    text += fmt::format(" ({}:{} {})", note.position.line, note.position.column, note.message);
  }
  return text;
}

std::string outcome(Context& context, const std::function<std::string()>& work) {
  try {
    return work();
  } catch (const InputError& error) {
    return summarize(error.diagnostic(), context.origins());
  } catch (const RunError& error) {
    return "cannot run: " + summarize(error.diagnostic(), context.origins());
  }
}

void EventLog::write(std::span<const Event> batch) {
  for (const Event& event : batch) events.emplace_back(event).text = texts_.emplace_back(event.text);
}

void parse(Context& context, std::string_view yaml, EventSink& sink, const ParserOptions& options) {
  TextSource source(yaml, "test.yaml");
  parse_yaml(context, source, sink, options);
}

std::string events(std::string_view yaml, const Settings& settings) {
  Context context(settings.limits);
  return outcome(context, [&] {
    std::string text =
        written(make_event_writer, [&](EventSink& sink) { parse(context, yaml, sink, settings.parser); });
    std::ranges::replace(text, '\n', ' ');
    constexpr std::size_t stream_event = std::string_view("+STR ").size();
    return text.substr(stream_event, std::max(text.size() - 1, 2 * stream_event) - 2 * stream_event);
  });
}

std::string rewritten(std::string_view yaml) {
  return through_chain(yaml, make_yaml_writer, Expansion::Off, {});
}

std::string expanded(std::string_view yaml, const Settings& settings) {
  return through_chain(yaml, make_yaml_writer, Expansion::On, settings);
}

std::string json(std::string_view yaml, const Settings& settings) {
  std::string text = through_chain(yaml, make_json_writer, Expansion::On, settings);
  if (text.ends_with('\n')) text.pop_back();
  return text;
}

std::string repeat(std::string_view text, std::size_t count) {
  std::string result;
  while (count-- > 0) result += text;
  return result;
}

}  // namespace yamlx::test
