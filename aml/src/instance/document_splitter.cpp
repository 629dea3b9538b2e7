#include "instance/document_splitter.hpp"

#include <fmt/core.h>

#include <array>

#include "instance/keys.hpp"
#include "yamlx/stream/json_pointer.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::aml {

void DocumentSplitter::write(std::span<const Event> events) {
  while (!events.empty()) {
    if (nodes_to_route_ > 0) {
      events = events.subspan(route(events));
    } else {
      take(events.front());
      events = events.subspan(1);
    }
  }
}

std::size_t DocumentSplitter::route(std::span<const Event> events) {
  const std::size_t size = routed_.take_node(events);
  if (route_ != nullptr) route_->write(events.first(size));
  const bool has_ended = routed_.depth() == 0 && events[size - 1].kind != EventKind::Tag;
  if (has_ended && --nodes_to_route_ == 0 && declaration_path_) {
    parts_.end_declaration(*declared_, *std::exchange(declaration_path_, std::nullopt), keys_.back());
    keys_.pop_back();
  }
  return size;
}

void DocumentSplitter::take(const Event& event) {
  if (is_content(event.kind)) {
    if (expect_ == Expect::Root) return take_root(event);
    return expect_ == Expect::Key ? take_key(event) : take_value(event);
  }
  if (event.kind == EventKind::MappingEnd) return end_level(event);
  if (event.kind == EventKind::Header) {
    choice_.take_header(event);
    last_header_ = event.position;
  }
  has_document_ |= event.kind == EventKind::DocumentStart;
  // A header without any document counts as an empty mapping.
  if (event.kind == EventKind::StreamEnd && last_header_ && !has_document_) {
    take_root({.position = *last_header_, .kind = EventKind::MappingStart});
    end_level({.position = *last_header_, .kind = EventKind::MappingEnd});
  }
}

void DocumentSplitter::take_root(const Event& root) {
  if (is_empty_document(root)) return;
  type_ = choice_.begin_document(root.position);
  if (root.kind != EventKind::MappingStart) {
    parts_.skip_document();
    return report_and_skip(codes::wrong_type, root,
                           fmt::format("expected a mapping as an instance of {}, found {}",
                                       in_quotes(type_.dialect->title()), describe(root)),
                           1);
  }
  EventSink& encoded = parts_.begin_document(type_, root.position);
  encoded_ = type_.mapping->encodes != nullptr ? &encoded : nullptr;
  if (encoded_ != nullptr) encoded_->write({&root, 1});
  levels_.push_back(Level::Step);
  expect_ = Expect::Key;
}

void DocumentSplitter::take_key(const Event& key) {
  const bool is_at_root = levels_.size() == 1;
  if (key.kind != EventKind::Scalar) {
    return report_and_skip(codes::unknown_key, key, "expected a scalar as a key, found " + describe(key), 2);
  }
  if (levels_.back() == Level::Uses) {
    keys_.emplace_back(key.text);
    expect_ = Expect::Library;
  } else if (levels_.back() == Level::Declarations) {
    keys_.emplace_back(key.text);
    declaration_path_ = path();
    start_route(&parts_.begin_declaration(*declared_, *declaration_path_));
  } else if (take_declarations_key(key)) {
    keys_.emplace_back(key.text);
    expect_ = Expect::Level;
  } else if (is_at_root && (encoded_ != nullptr || is_exempt(key.text) || is_document_key(key.text))) {
    take_root_key(key);
  } else if (is_exempt(key.text)) {
    start_route(nullptr);
  } else {
    const std::vector<std::string>& steps = type_.dialect->declarations_path;
    std::vector<std::string_view> known;
    for (const auto& declares : type_.mapping->declares) known.emplace_back(declares.first);
    if (levels_.size() <= steps.size()) known = {steps[levels_.size() - 1]};
    keys_.emplace_back(key.text);
    report_and_skip(codes::unknown_key, key,
                    fmt::format("expected one of {} as a key, found {}", listed(known), in_quotes(key.text)),
                    2);
    keys_.pop_back();
  }
}

bool DocumentSplitter::take_declarations_key(const Event& key) {
  const std::vector<std::string>& steps = type_.dialect->declarations_path;
  const auto& declares = type_.mapping->declares;
  next_level_ = levels_.size() <= steps.size() ? Level::Step : Level::Declarations;
  if (next_level_ == Level::Step) return !declares.empty() && key.text == steps[levels_.size() - 1];
  const auto found = declares.find(key.text);
  if (found == declares.end()) return false;
  declared_ = found->second;
  return true;
}

void DocumentSplitter::take_root_key(const Event& key) {
  if (names_dialect(key.text)) {
    keys_.emplace_back(key.text);
    key_position_ = key.position;
    expect_ = Expect::DialectName;
  } else if (encoded_ != nullptr && (!is_document_key(key.text) || is_property(key.text))) {
    encoded_->write({&key, 1});
    start_route(encoded_);
  } else if (key.text == "uses") {
    keys_.emplace_back(key.text);
    next_level_ = Level::Uses;
    expect_ = Expect::Level;
  } else {
    start_route(nullptr);
  }
}

void DocumentSplitter::take_value(const Event& value) {
  const Expect expect = std::exchange(expect_, Expect::Key);
  if (expect == Expect::Level && value.kind == EventKind::MappingStart) return levels_.push_back(next_level_);
  if (expect == Expect::DialectName) {
    choice_.confirm(type_, keys_.back(), value);
    if (is_property(keys_.back())) {
      const Event key{.text = keys_.back() == "$dialect" ? std::string_view("$dialect") : type_.dialect->name,
                      .position = key_position_,
                      .type = ScalarType::String};
      encoded_->write(std::array{key, value});
    }
  } else if (expect == Expect::Library && value.type == ScalarType::String) {
    parts_.use_library(keys_.back(), {Reference::Style::Uses, value.text, value.position});
  } else if (value.type != ScalarType::Null) {
    report_and_skip(
        codes::wrong_type, value,
        fmt::format("expected {}, found {}", expect == Expect::Library ? "a library's file" : "a mapping",
                    describe(value)),
        1);
  }
  keys_.pop_back();
}

void DocumentSplitter::end_level(const Event& end) {
  levels_.pop_back();
  if (!levels_.empty()) return keys_.pop_back();
  if (encoded_ != nullptr) encoded_->write({&end, 1});
  expect_ = Expect::Root;
  parts_.end_document(type_);
}

/// Drops so many nodes, of which `found` starts the first.
void DocumentSplitter::report_and_skip(Code code, const Event& found, const std::string& message,
                                       unsigned nodes) {
  parts_.report({code, found.position, message, path()});
  start_route(nullptr, nodes);
  route({&found, 1});
}

void DocumentSplitter::start_route(EventSink* sink, unsigned nodes) {
  route_ = sink;
  nodes_to_route_ = nodes;
}

bool DocumentSplitter::names_dialect(std::string_view key) const {
  return key == "$dialect" ||
         (type_.dialect->key_property && type_.kind == DocumentKind::Root && key == type_.dialect->name);
}

bool DocumentSplitter::is_document_key(std::string_view key) const {
  return key == "uses" || key == "external" || names_dialect(key);
}

bool DocumentSplitter::is_property(std::string_view key) const {
  return encoded_ != nullptr &&
         std::ranges::any_of(type_.mapping->encodes->readings,
                             [key](const NodeMapping* reading) { return reading->find(key) != nullptr; });
}

std::string DocumentSplitter::path() const {
  std::string path;
  for (const std::string& key : keys_) append_path(path, key);
  return path;
}

}  // namespace yamlx::aml
