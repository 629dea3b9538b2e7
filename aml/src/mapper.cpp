// Each open mapping is a frame with its node mapping and the property whose value is being read. A scalar
// becomes a literal and a mapping a nested node at once, so nothing is held.

#include "yamlx/aml/mapper.hpp"

#include <fmt/core.h>

#include "dialect_choice.hpp"
#include "dialect_syntax.hpp"
#include "literal_range.hpp"
#include "yamlx/stream/batch.hpp"

namespace yamlx::aml {
namespace {

/// Directives, semantic extensions and "x-" keys are no properties, and no mistakes either.
bool is_exempt(std::string_view key) {
  return key.starts_with('$') || key.starts_with("x-") || (key.starts_with('(') && key.ends_with(')'));
}

class InstanceMapper final : public Mapper {
 public:
  InstanceMapper(const Dialects& dialects, MapperOptions options, TripleSink& next,
                 DiagnosticSink& diagnostics)
      : dialects_(dialects),
        options_(std::move(options)),
        choice_(dialects),
        out_(next),
        diagnostics_(diagnostics) {}

  void write(std::span<const Event> events) override {
    out_.deliver_after([&] {
      for (const Event& event : events) handle(event);
    });
  }

  void flush() override { out_.flush(); }
  [[nodiscard]] std::uint64_t documents() const override { return documents_; }

 private:
  struct Frame {
    const NodeMapping* mapping;
    const PropertyMapping* property = nullptr;  ///< null at a key
    std::uint32_t slot = 0;                     ///< of the last property
    std::uint64_t index = Triple::no_index;     ///< in the sequence under it
  };

  void handle(const Event& event) {
    if (nodes_to_skip_ > 0) [[unlikely]] {
      return skip(event);
    }
    switch (event.kind) {
      case EventKind::Scalar:
      case EventKind::MappingStart:
      case EventKind::SequenceStart:
        if (frames_.empty()) return map_root(event);
        return frames_.back().property == nullptr ? map_key(event) : map_value(event);
      case EventKind::MappingEnd: return end_node(event.position);
      case EventKind::SequenceEnd:
        frames_.back().property = nullptr;
        frames_.back().index = Triple::no_index;
        return;
      default: return handle_other(event);
    }
  }

  void handle_other(const Event& event) {
    if (event.kind == EventKind::Tag && event.text == "!include") refuse_reference(event);
    if (event.kind == EventKind::Header) {
      choice_.take_header(event);
      header_ = event.position;
    }
    has_document_ |= event.kind == EventKind::DocumentStart;
    if (event.kind == EventKind::StreamEnd && header_ &&
        !has_document_) {  // a file with only a header is an empty mapping
      map_root({.position = *header_, .kind = EventKind::MappingStart});
      end_node(*header_);
    }
  }

  void map_root(const Event& root) {
    if (root.type == ScalarType::Null && root.text.empty()) return;
    const Dialect& dialect = choice_.current(root.position);
    const std::uint64_t number = options_.earlier_documents + ++documents_;
    if (root.kind != EventKind::MappingStart) {
      report({codes::wrong_type, root.position,
              fmt::format("expected a mapping as an instance of {}, found {}", in_quotes(dialect.title()),
                          describe(root))});
      return skip_from(root, 1);
    }
    buffer_ = options_.base + (number == 1 ? "#/encodes" : fmt::format("#/documents/{}/encodes", number));
    out_.add_copy(
        {.text = buffer_, .position = root.position, .kind = TripleKind::RootStart, .shape = dialect.root});
    open(dialect.root, root.position);
  }

  void map_key(const Event& key) {
    Frame& frame = frames_.back();
    const std::vector<PropertyMapping>& properties = frame.mapping->properties;
    // Keys mostly come in the dialect's order.
    std::uint32_t slot = frame.slot + 1;
    if (key.kind != EventKind::Scalar) return refuse_key(key);
    if (slot >= properties.size() || properties[slot].name != key.text) {
      const auto found = frame.mapping->slots.find(key.text);
      if (found == frame.mapping->slots.end()) return refuse_key(key);
      slot = found->second;
    }
    frame.slot = slot;
    frame.property = &properties[slot];
  }

  void refuse_key(const Event& key) {
    const NodeMapping& mapping = *frames_.back().mapping;
    if (key.text == "$ref" || key.text == "$include") refuse_reference(key);
    if (key.text == "$id" || key.text == "$base") {
      report({codes::unsupported,
              key.position,
              in_quotes(key.text) + " is ignored: this version of yamlx gives each node its automatic ID",
              path(),
              {},
              Severity::Warning});
    } else if (key.kind != EventKind::Scalar) {
      report(
          {codes::unknown_key, key.position, "expected a scalar as a key, found " + describe(key), path()});
    } else if (!is_exempt(key.text)) {
      SpellingGuess guess(key.text);
      for (const PropertyMapping& property : mapping.properties) guess.consider(property.name);
      Diagnostic unknown{
          codes::unknown_key, key.position,
          fmt::format("unknown key {} in {}{}", in_quotes(key.text), printable(mapping.name), guess.hint()),
          path()};
      append_path(unknown.path, key.text);
      report(unknown);
    }
    skip_from(key, 2);
    awaits_dialect_title_ = key.text == "$dialect" && frames_.size() == 1;
  }

  void map_value(const Event& value) {
    Frame& frame = frames_.back();
    const PropertyMapping& property = *frame.property;
    if (value.kind == EventKind::Scalar && !property.node_range && value.type != ScalarType::Null) {
      const Literal literal = to_literal(value, property.literal_range, buffer_);
      Triple triple = statement(TripleKind::Literal, value.position);
      triple.text = literal.lexical_form;
      triple.object = Dialects::datatype(literal.datatype);
      literal.lexical_form.data() == buffer_.data() ? out_.add_copy(triple) : out_.add(triple);
    } else if (value.kind == EventKind::MappingStart && property.node_range) {
      out_.add(statement(TripleKind::NodeStart, value.position)).shape = *property.node_range;
      return open(*property.node_range, value.position);
    } else if (value.kind == EventKind::SequenceStart && property.allow_multiple &&
               frame.index == Triple::no_index) {
      frame.index = 0;
      return;
    } else if (value.type != ScalarType::Null) {
      refuse_value(value);
    }
    end_value();
  }

  void refuse_value(const Event& value) {
    const PropertyMapping& property = *frames_.back().property;
    const bool is_list = value.kind == EventKind::SequenceStart && !property.allow_multiple;
    report({codes::wrong_type, value.position,
            fmt::format("expected {}, found {}{}", describe_range(property), describe(value),
                        is_list ? "; the dialect allows only one value here" : ""),
            path()});
    out_.add(statement(TripleKind::Unmapped, value.position));
    skip_from(value, 1);
  }

  [[noreturn]] static void refuse_reference(const Event& directive) {
    refuse_unsupported(directive.position, in_quotes(directive.text));
  }

  [[nodiscard]] Triple statement(TripleKind kind, const Position& position) const {
    const Frame& frame = frames_.back();
    const bool is_lone =
        kind == TripleKind::NodeStart && frame.property->allow_multiple && frame.index == Triple::no_index;
    return {.key = frame.property->name,
            .index = frame.index,
            .position = position,
            .kind = kind,
            .is_lone_item = is_lone,
            .predicate = frame.property->term,
            .slot = frame.slot};
  }

  void open(std::uint32_t shape, const Position& position) {
    const NodeMapping& mapping = dialects_.node_mappings()[shape];
    frames_.push_back({.mapping = &mapping, .slot = std::numeric_limits<std::uint32_t>::max()});
    const auto add_type = [&](Term type) {
      out_.add({.position = position,
                .kind = TripleKind::Constant,
                .predicate = dialects_.rdf_type(),
                .object = type});
    };
    if (mapping.class_term) add_type(*mapping.class_term);
    if (!options_.all_types) return;
    add_type(mapping.iri);
    for (const Term type : dialects_.element_classes()) add_type(type);
  }

  void end_node(const Position& position) {
    out_.add({.position = position, .kind = TripleKind::NodeEnd});
    frames_.pop_back();
    if (!frames_.empty()) end_value();
  }

  void end_value() {
    Frame& frame = frames_.back();
    if (frame.index == Triple::no_index) {
      frame.property = nullptr;
    } else {
      ++frame.index;
    }
  }

  /// Skips `count` nodes, of which `first` starts the first.
  void skip_from(const Event& first, unsigned count) {
    nodes_to_skip_ = count;
    skip(first);
  }

  void skip(const Event& event) {
    if (is_content(event.kind) && std::exchange(awaits_dialect_title_, false)) choice_.confirm(event);
    if (skipped_.is_last(event.kind)) --nodes_to_skip_;
  }

  [[nodiscard]] std::string path() const {
    std::string path;
    for (const Frame& frame : frames_) {
      if (frame.property != nullptr) append_path(path, frame.property->name);
      if (frame.index != Triple::no_index) append_path(path, frame.index);
    }
    return path;
  }

  void report(const Diagnostic& diagnostic) { out_.report(diagnostics_, diagnostic); }

  const Dialects& dialects_;
  MapperOptions options_;
  DialectChoice choice_;
  Batch<Triple> out_;
  DiagnosticSink& diagnostics_;
  std::vector<Frame> frames_;
  std::uint64_t documents_ = 0;
  std::optional<Position> header_;
  bool has_document_ = false;
  unsigned nodes_to_skip_ = 0;
  NodeTracker skipped_;
  bool awaits_dialect_title_ = false;
  std::string buffer_;
};

}  // namespace

std::unique_ptr<Mapper> make_mapper(const Dialects& dialects, MapperOptions options, TripleSink& next,
                                    DiagnosticSink& diagnostics) {
  return std::make_unique<InstanceMapper>(dialects, std::move(options), next, diagnostics);
}

}  // namespace yamlx::aml
