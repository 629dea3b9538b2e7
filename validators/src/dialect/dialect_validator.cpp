// A literal is judged as it arrives. Of each open node, only which of its properties have had a value is
// kept.

#include "yamlx/validators/dialect_validator.hpp"

#include <fmt/core.h>

#include "dialect/literal_check.hpp"
#include "yamlx/stream/text.hpp"

namespace yamlx {
namespace validators {
namespace {

class DialectValidator final : public TripleSink {
 public:
  DialectValidator(const aml::Dialects& dialects, DiagnosticSink& diagnostics) : diagnostics_(diagnostics) {
    shapes_.reserve(dialects.node_mappings().size());
    for (const aml::NodeMapping& mapping : dialects.node_mappings()) {
      Shape& shape = shapes_.emplace_back(Shape{&mapping, {}, {}});
      for (const aml::PropertyMapping& property : mapping.properties) {
        if (property.mandatory) shape.mandatory_slots.push_back(shape.checks.size());
        shape.checks.emplace_back(property);
      }
    }
  }

  void write(std::span<const Triple> triples) override {
    for (const Triple& triple : triples) {
      switch (triple.kind) {
        case TripleKind::RootStart:
          nodes_.clear();  // the last stream may have ended in an error
          open(triple);
          break;
        case TripleKind::NodeStart:
          count(triple);
          open(triple);
          break;
        case TripleKind::NodeEnd: close(); break;
        case TripleKind::Literal:
          count(triple);
          check(triple);
          break;
        case TripleKind::Unmapped: count(triple); break;
        case TripleKind::Constant: break;
      }
    }
  }

  void flush() override { diagnostics_.flush(); }

 private:
  struct Shape {
    const aml::NodeMapping* mapping;
    std::vector<LiteralCheck> checks;  ///< by slot
    std::vector<std::size_t> mandatory_slots;
  };

  struct Node {
    Shape* shape;
    std::uint64_t number;
    std::size_t first_mark;  ///< an index into `marks_`
    Position position;
    std::uint32_t slot;  ///< in its parent
    std::uint64_t index;
  };

  void open(const Triple& start) {
    Shape& shape = shapes_[start.shape];
    const std::size_t first_mark =
        nodes_.empty() ? 0 : nodes_.back().first_mark + nodes_.back().shape->checks.size();
    if (marks_.size() < first_mark + shape.checks.size()) marks_.resize(first_mark + shape.checks.size());
    nodes_.push_back({&shape, ++node_count_, first_mark, start.position, start.slot, start.index});
  }

  void count(const Triple& triple) { marks_[nodes_.back().first_mark + triple.slot] = nodes_.back().number; }

  void check(const Triple& literal) {
    LiteralCheck& check = nodes_.back().shape->checks[literal.slot];
    if (check.accepts_all(literal.object)) return;
    check.check(literal, violations_);
    for (Violation& violation : violations_) {
      std::string path = path_of_node();
      append_step(path, literal.key, literal.index);
      diagnostics_.report({violation.code, literal.position, std::move(violation.message), std::move(path)});
    }
    violations_.clear();
  }

  void close() {
    const Node& node = nodes_.back();
    for (const std::size_t slot : node.shape->mandatory_slots) {
      if (marks_[node.first_mark + slot] == node.number) continue;
      const aml::PropertyMapping& property = node.shape->mapping->properties[slot];
      diagnostics_.report(
          {codes::missing_key, node.position,
           fmt::format("expected {} for the mandatory key {} of {}, found none", describe_range(property),
                       in_quotes(property.name), printable(node.shape->mapping->name)),
           path_of_node()});
    }
    nodes_.pop_back();
  }

  [[nodiscard]] std::string path_of_node() const {
    std::string path;
    for (std::size_t depth = 1; depth < nodes_.size(); ++depth) {
      const Node& node = nodes_[depth];
      append_step(path, nodes_[depth - 1].shape->mapping->properties[node.slot].name, node.index);
    }
    return path;
  }

  static void append_step(std::string& path, std::string_view key, std::uint64_t index) {
    append_path(path, key);
    if (index != Triple::no_index) append_path(path, index);
  }

  DiagnosticSink& diagnostics_;
  std::vector<Shape> shapes_;
  std::vector<Node> nodes_;
  /// For each slot of each open node, the number of the last node that had a value there. So none needs
  /// clearing.
  std::vector<std::uint64_t> marks_;
  std::uint64_t node_count_ = 0;
  std::vector<Violation> violations_;
};

}  // namespace
}  // namespace validators

std::unique_ptr<TripleSink> make_dialect_validator(const aml::Dialects& dialects,
                                                   DiagnosticSink& diagnostics) {
  return std::make_unique<validators::DialectValidator>(dialects, diagnostics);
}

}  // namespace yamlx
