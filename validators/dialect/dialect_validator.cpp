// A literal is judged as it arrives. An open node keeps only which of its properties have had a value.

#include "validators/dialect/dialect_validator.hpp"

#include <fmt/core.h>

#include <cassert>

#include "validators/dialect/codes.hpp"
#include "validators/dialect/literal_check.hpp"
#include "yamlx/stream/json_pointer.hpp"
#include "yamlx/stream/quoting.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::dialect {
namespace {

class StreamingValidator final : public DialectValidator {
 public:
  StreamingValidator(const aml::Dialects& dialects, const Constraints& constraints,
                     DiagnosticSink& diagnostics)
      : dialects_(dialects),
        constraints_(constraints),
        diagnostics_(diagnostics),
        matcher_(dialects.context().limits()) {}

  void begin_file(TripleSink* next) override {
    next_ = next;
    nodes_.clear();
    texts_.clear();
    violations_.clear();
  }

  void write(std::span<const Triple> triples) override {
    first_unsent_ = triples.data();
    for (const Triple& triple : triples) {
      switch (triple.kind) {
        case TripleKind::Literal:
          mark(triple);
          check(triple);
          break;
        case TripleKind::NodeStart:
          mark(triple);
          open(triple);
          break;
        case TripleKind::NodeEnd: close(triple); break;
        case TripleKind::Constant: break;
        default: take_other(triple);
      }
    }
    send_up_to(triples.data() + triples.size());
  }

  void flush() override {
    if (next_ != nullptr) next_->flush();
    diagnostics_.flush();
  }

 private:
  struct Shape {
    const aml::NodeMapping* mapping = nullptr;
    std::uint32_t first_property = 0;
    std::uint32_t property_count = 0;
    std::vector<std::uint32_t> mandatory_slots{};
  };

  struct Node {
    const Shape* shape;
    std::uint64_t number;
    std::size_t first_mark;  ///< an index into `marks_`
    Position position;
    std::uint64_t index;
    std::size_t text_offset;  ///< in `texts_`
    std::uint32_t property;   ///< in its parent
    bool is_root;
    bool is_link;
    bool is_keyless;
  };

  void send_up_to(const Triple* end) {
    if (next_ != nullptr && first_unsent_ != end) next_->write({std::exchange(first_unsent_, end), end});
  }

  void report(const Triple& cause, const Diagnostic& diagnostic) {
    send_up_to(&cause);
    diagnostics_.report(diagnostic);
  }

  void take_other(const Triple& triple) {
    switch (triple.kind) {
      case TripleKind::RootStart: return open(triple);
      case TripleKind::Link:
        if (dialects_.property_mapping(triple.source).node_range == nullptr) check(triple);
        return mark(triple);
      case TripleKind::ValuesEnd: check_count(triple); return mark(triple);
      case TripleKind::Forward:
      case TripleKind::Unmapped: return mark(triple);
      default: return;
    }
  }

  void open(const Triple& start) {
    const Shape& shape = shape_of(start.shape);
    const std::size_t first_mark =
        nodes_.empty() ? 0 : nodes_.back().first_mark + nodes_.back().shape->property_count;
    if (marks_.size() < first_mark + shape.property_count) marks_.resize(first_mark + shape.property_count);
    nodes_.push_back({&shape, ++node_count_, first_mark, start.position, start.index, texts_.size(),
                      start.source, start.kind == TripleKind::RootStart, start.is_link, start.is_keyless});
    if (!start.text.empty()) texts_ += start.text;
  }

  void mark(const Triple& triple) {
    assert(!nodes_.empty());
    const Node& node = nodes_.back();
    const std::uint32_t slot = triple.source - node.shape->first_property;  // a semantic extension has none
    if (slot < node.shape->property_count) marks_[node.first_mark + slot] = node.number;
  }

  void check(const Triple& literal) {
    const LiteralCheck& check = check_of(literal.source);
    if (check.accepts_all(literal.object)) return;
    try {
      check.check(literal, matcher_, violations_);
    } catch (const Error&) {
      send_up_to(&literal);
      throw;
    }
    if (!violations_.empty()) report_violations(literal);
  }

  [[gnu::noinline]] void report_violations(const Triple& literal) {
    for (Violation& violation : violations_) {
      if (diagnostics_.shows_errors())
        violation.message += check_of(literal.source).hint_for(violation, literal);
      report(literal, {violation.code, literal.position, std::move(violation.message),
                       path_of(literal, literal.index)});
    }
    violations_.clear();
  }

  void check_count(const Triple& end) {
    const std::uint64_t min_items = dialects_.property_mapping(end.source).min_items.value_or(0);
    if (end.index >= min_items) return;
    report(end, {codes::min_items, end.position,
                 fmt::format("expected at least {}, found {}", counted(min_items, "value"), end.index),
                 path_of(end, Triple::no_index)});
  }

  void close(const Triple& end) {
    const Node& node = nodes_.back();
    for (const std::uint32_t slot : node.shape->mandatory_slots) {
      if (marks_[node.first_mark + slot] == node.number || node.is_link) continue;
      const aml::PropertyMapping& property = node.shape->mapping->properties[slot];
      report(end,
             {codes::missing_key, node.position,
              fmt::format("expected {} for the mandatory key {} of {}, found none", describe_range(property),
                          in_quotes(property.name), printable(node.shape->mapping->name)),
              path_of_node()});
    }
    if (texts_.size() > node.text_offset) texts_.resize(node.text_offset);
    nodes_.pop_back();
  }

  // Both are prepared when they are first needed, since an instance may link further dialects at any time.
  const Shape& shape_of(std::uint32_t number) {
    if (number < shapes_.size() && shapes_[number]) return *shapes_[number];
    return prepare_shape(number);
  }

  [[gnu::noinline]] const Shape& prepare_shape(std::uint32_t number) {
    const aml::NodeMapping& mapping = dialects_.node_mapping(number);
    Shape shape{&mapping, mapping.properties.empty() ? 0 : mapping.properties.front().number};
    for (const aml::PropertyMapping& property : mapping.properties) {
      if (property.mandatory) shape.mandatory_slots.push_back(shape.property_count);
      ++shape.property_count;
    }
    shapes_.resize(std::max<std::size_t>(shapes_.size(), number + 1));
    return *(shapes_[number] = std::make_unique<Shape>(std::move(shape)));
  }

  LiteralCheck& check_of(std::uint32_t number) {
    if (number < checks_.size() && checks_[number]) return *checks_[number];
    return prepare_check(number);
  }

  [[gnu::noinline]] LiteralCheck& prepare_check(std::uint32_t number) {
    checks_.resize(std::max<std::size_t>(checks_.size(), number + 1));
    const aml::PropertyMapping& property = dialects_.property_mapping(number);
    const Pattern* const pattern = constraints_.pattern_of(property);
    assert((pattern != nullptr) ==
           property.pattern.has_value());  // each property is prepared as it is loaded
    return *(checks_[number] = std::make_unique<LiteralCheck>(property, pattern));
  }

  [[nodiscard]] std::string path_of_node() const {
    std::string path;
    for (std::size_t depth = 0; depth < nodes_.size(); ++depth) {
      const Node& node = nodes_[depth];
      const std::size_t text_end = depth + 1 < nodes_.size() ? nodes_[depth + 1].text_offset : texts_.size();
      const std::string_view text =
          std::string_view(texts_).substr(node.text_offset, text_end - node.text_offset);
      if (node.is_root) {
        path = text;
        continue;
      }
      PathStep step = step_to(node.property, node.is_keyless, node.index);
      if (dialects_.property_mapping(node.property).nesting) step.entry_key = text;
      append_step(path, step);
    }
    return path;
  }

  [[nodiscard]] std::string path_of(const Triple& value, std::uint64_t index) const {
    std::string path = path_of_node();
    append_step(path, step_to(value.source, value.is_keyless, index));
    return path;
  }

  [[nodiscard]] PathStep step_to(std::uint32_t property, bool is_keyless, std::uint64_t index) const {
    if (is_keyless) return {.index = index};
    return {dialects_.property_mapping(property).name, index};
  }

  const aml::Dialects& dialects_;
  const Constraints& constraints_;
  DiagnosticSink& diagnostics_;
  PatternMatcher matcher_;
  TripleSink* next_ = nullptr;
  const Triple* first_unsent_ = nullptr;
  std::vector<std::unique_ptr<Shape>> shapes_;         ///< by node mapping
  std::vector<std::unique_ptr<LiteralCheck>> checks_;  ///< by property mapping
  std::vector<Node> nodes_;
  std::string texts_;  ///< of the open nodes' starts
  /// For each slot of each open node, the number of the last node with a value there, so none needs clearing.
  std::vector<std::uint64_t> marks_;
  std::uint64_t node_count_ = 0;
  std::vector<Violation> violations_;
};

}  // namespace

std::unique_ptr<DialectValidator> make_dialect_validator(const aml::Dialects& dialects,
                                                         const Constraints& constraints,
                                                         DiagnosticSink& diagnostics) {
  return std::make_unique<StreamingValidator>(dialects, constraints, diagnostics);
}

}  // namespace yamlx::dialect
