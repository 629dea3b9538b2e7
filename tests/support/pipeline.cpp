#include "support/pipeline.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "yamlx/annotations/processor.hpp"
#include "yamlx/stream/writers.hpp"

namespace yamlx::test {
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

void expand(Context& context, std::string_view yaml, EventSink& sink, const Settings& settings) {
  StopAtError repeated_keys;
  const auto processor =
      make_annotation_processor(context, sink, {settings.parser, settings.resolve.version, &repeated_keys});
  for (const auto& external : settings.externals) {
    processor->define(external.first, [&](EventSink& value) { parse(context, external.second, value); });
  }
  parse(context, yaml, *processor, settings.parser);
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
  Context context;
  return outcome(context, [&] {
    return written(make_yaml_writer,
                   [&](EventSink& sink) { parse(context, yaml, sink, {.keep_presentation = true}); });
  });
}

std::string expanded(std::string_view yaml, Settings settings) {
  Context context(settings.limits);
  settings.parser.keep_presentation = true;
  return outcome(context, [&] {
    return written(make_yaml_writer, [&](EventSink& sink) { expand(context, yaml, sink, settings); });
  });
}

std::string json(std::string_view yaml, const Settings& settings) {
  Context context(settings.limits);
  Findings findings(context);
  return outcome(context, [&] {
    const std::string text = written(make_json_writer, [&](EventSink& sink) {
      expand(context, yaml, *make_resolver(context, settings.resolve, sink, findings), settings);
    });
    return findings.text + text.substr(0, text.size() - 1);
  });
}

std::string repeat(std::string_view text, std::size_t count) {
  std::string result;
  while (count-- > 0) result += text;
  return result;
}

}  // namespace yamlx::test
