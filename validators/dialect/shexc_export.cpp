// A dialect as ShExC. The first dialect's root is the start shape.

#include <fmt/format.h>

#include "validators/dialect/codes.hpp"
#include "validators/dialect/export_shapes.hpp"
#include "validators/dialect/exports.hpp"
#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/quoting.hpp"

namespace yamlx::dialect {
namespace {

using aml::LiteralRange;
using aml::NodeMapping;
using aml::PropertyMapping;
using Parts = std::vector<std::string>;

std::string joined(const Parts& parts, std::string_view operation) {
  return parts.size() == 1 ? parts.front() : fmt::format("({})", fmt::join(parts, operation));
}

std::string between_slashes(const values::PortablePattern& pattern) {
  std::string text = pattern.expression.empty() ? "/.*" : "/";
  for (std::string_view rest = pattern.expression; !rest.empty();) {
    const auto [character, size] = first_character(rest);
    const bool is_invisible = character < ' ' || has_unprintable(rest.substr(0, size)) ||
                              character == 0x2028 || character == 0x2029;
    if (character == '/') text += '\\';
    text += is_invisible ? fmt::format("\\u{:04X}", static_cast<std::uint32_t>(character))
                         : std::string(rest.substr(0, size));
    rest.remove_prefix(size);
  }
  return text + "/" + pattern.flags;
}

class ShexcExport {
 public:
  ShexcExport(const aml::Dialects& dialects, DiagnosticSink& warnings) : shapes_(dialects, warnings) {
    for (const aml::Dialect* const dialect : dialects.given()) {
      if (start_ == nullptr) start_ = dialect->root.encodes;
    }
  }

  void write(Output& output) {
    shapes_.put_prefixes(output, "PREFIX", "");
    if (start_ != nullptr) output.put(fmt::format("\nstart = {}\n", reference_to(*start_)));
    for (const NodeMapping* const mapping : shapes_.mappings()) {
      output.put(fmt::format("\n{} {}\n", shapes_.name_of(*mapping), shape_of(*mapping)));
      for (const std::string& list : std::exchange(lists_, {})) output.put(list);
    }
  }

 private:
  std::string shape_of(const NodeMapping& mapping) {
    if (mapping.is_union()) return union_of(mapping);
    Parts constraints;
    for (const PropertyMapping* const property : shapes_.properties_of(mapping)) {
      constraints.push_back(triple_constraint(mapping, *property));
    }
    // A node that several mappings read has the class of their combination.
    const bool is_typed = mapping.class_term && !mapping.combines() && !shapes_.is_combined(mapping);
    if (is_typed)
      constraints.insert(constraints.begin(), fmt::format("a [{}]", shapes_.name_of(*mapping.class_term)));
    Parts parts{constraints.empty() ? "{ }"
                                    : fmt::format("{}{{\n  {}\n}}", is_typed ? "EXTRA a " : "",
                                                  fmt::join(constraints, " ;\n  "))};
    for (const NodeMapping* const part : mapping.all_of) parts.push_back(reference_to(*part));
    if (!mapping.one_of.empty()) parts.push_back(any_of(mapping.one_of));
    if (const NodeMapping::List branches = branches_of(mapping); !branches.empty())
      parts.push_back(any_of(branches));
    return fmt::format("{}", fmt::join(parts, " AND "));
  }

  [[nodiscard]] std::string any_of(const NodeMapping::List& members) const {
    Parts alternatives;
    for (const NodeMapping* const member : members) alternatives.push_back(reference_to(*member));
    return joined(alternatives, " OR ");
  }

  [[nodiscard]] std::string union_of(const NodeMapping& mapping) const {
    Parts alternatives;
    for (const NodeMapping* const member : mapping.alternatives()) {
      std::string& alternative = alternatives.emplace_back(reference_to(*member));
      if (member->class_term && !member->needs_choice && shapes_.is_combined(*member)) {
        alternative += fmt::format(" AND EXTRA a {{ a [{}] }}", shapes_.name_of(*member->class_term));
      }
    }
    return joined(alternatives, " OR ");
  }

  [[nodiscard]] std::string reference_to(const NodeMapping& range) const {
    if (range.is_any_node) return "IRI";
    return is_anonymous(range) ? union_of(range) : "@" + shapes_.name_of(range);
  }

  std::string triple_constraint(const NodeMapping& mapping, const PropertyMapping& property) {
    const std::string predicate = shapes_.name_of(property.term);
    const std::string value = value_of(property);
    const Cardinality cardinality(property);
    if (!property.allow_multiple || property.sorted) {
      return fmt::format("{} {}{}", predicate, property.sorted ? list_of(mapping, property, value) : value,
                         cardinality.may_be_absent ? " ?" : "");
    }
    if (cardinality.least <= 1)
      return fmt::format("{} {} {}", predicate, value, cardinality.may_be_absent ? '*' : '+');
    const std::string several = fmt::format("{} {} {{{},}}", predicate, value, cardinality.least);
    return cardinality.may_be_absent ? fmt::format("({} | {} . {{0}})", several, predicate) : several;
  }

  std::string list_of(const NodeMapping& mapping, const PropertyMapping& property, const std::string& item) {
    const std::string name = fmt::format("<{}/{}>", shapes_.iri_of(mapping), property.iri_segment);
    lists_.push_back(fmt::format("\n{0} {{\n  {1} {2} ;\n  {3} [{4}] OR @{0}\n}}\n", name,
                                 shapes_.rdf("first"), item, shapes_.rdf("rest"), shapes_.rdf("nil")));
    if (property.min_items > 1U) shapes_.warn(property.position, "the least length of this list is left out");
    return "@" + name;
  }

  [[nodiscard]] std::string value_of(const PropertyMapping& property) const {
    if (property.node_range != nullptr) return property.is_link ? "IRI" : reference_to(*property.node_range);
    std::string kind = shapes_.name_of(datatype_of(property.literal_range));
    if (property.literal_range == LiteralRange::Any) kind = "LITERAL";
    if (property.literal_range == LiteralRange::Link) kind = "IRI";
    if (const std::optional<values::PortablePattern> pattern = shapes_.pattern_of(property)) {
      if (pattern->has_categories) {
        shapes_.warn(property.pattern->position, R"(this pattern is left out: ShExC has no "\p")");
      } else {
        kind += " " + between_slashes(*pattern);
      }
    }
    const ExportShapes::Bounds bounds = shapes_.bounds_of(property);
    if (bounds.minimum) kind += " MININCLUSIVE " + *bounds.minimum;
    if (bounds.maximum) kind += " MAXINCLUSIVE " + *bounds.maximum;
    if (!property.enumeration) return kind;

    const ExportShapes::Members members = shapes_.members_of(property);
    Parts alternatives;
    for (const std::string& number : members.numbers) {
      // With the datatype, an engine need not compare what is no number.
      for (const LiteralRange range : property.literal_range == LiteralRange::Any
                                          ? std::vector{LiteralRange::Integer, LiteralRange::Float}
                                          : std::vector{property.literal_range}) {
        alternatives.push_back(fmt::format("{0} MININCLUSIVE {1} MAXINCLUSIVE {1}",
                                           shapes_.name_of(datatype_of(range)), number));
      }
    }
    if (!members.terms.empty() || alternatives.empty())
      alternatives.push_back(fmt::format("[{}]", fmt::join(members.terms, " ")));
    return kind + " AND " + joined(alternatives, " OR ");
  }

  ExportShapes shapes_;
  const NodeMapping* start_ = nullptr;
  Parts lists_;  ///< the shapes of the current mapping's sorted properties
};

}  // namespace

void export_shexc(const aml::Dialects& dialects, Output& output, DiagnosticSink& warnings) {
  ShexcExport(dialects, warnings).write(output);
}

}  // namespace yamlx::dialect
