// A dialect as SHACL, the way the specification translates it.
//
// The specification targets each shape at its class. That goes wrong where mappings share a class, and where
// links give it to nodes that they do not describe. Such a shape is reached by `sh:node`, or else is targeted
// at the predicates that only it has.

#include <fmt/format.h>

#include <algorithm>

#include "validators/dialect/codes.hpp"
#include "validators/dialect/export_shapes.hpp"
#include "validators/dialect/exports.hpp"
#include "yamlx/stream/quoting.hpp"

namespace yamlx::dialect {
namespace {

using aml::LiteralRange;
using aml::NodeMapping;
using aml::PropertyMapping;
using Lines = std::vector<std::string>;

class ShaclExport {
 public:
  ShaclExport(const aml::Dialects& dialects, DiagnosticSink& warnings) : shapes_(dialects, warnings) {
    for (const NodeMapping* const mapping : shapes_.mappings()) {
      if (mapping->class_term && !mapping->is_union()) ++uses_[*mapping->class_term];
      for (const PropertyMapping* const property : shapes_.properties_of(*mapping)) ++uses_[property->term];
    }
  }

  void write(Output& output) const {
    shapes_.put_prefixes(output, "@prefix", " .");
    for (const NodeMapping* const mapping : shapes_.mappings()) {
      Lines lines{"a " + shapes_.sh("NodeShape")};
      add_targets(*mapping, lines);
      add_choices(*mapping, lines);
      for (const PropertyMapping* const property : shapes_.properties_of(*mapping))
        add_property(*property, lines);
      output.put(fmt::format("\n{}\n    {} .\n", shapes_.name_of(*mapping), fmt::join(lines, " ;\n    ")));
    }
  }

 private:
  [[nodiscard]] std::string say(std::string_view parameter, std::string_view value) const {
    return fmt::format("{} {}", shapes_.sh(parameter), value);
  }

  [[nodiscard]] std::string say_list(std::string_view parameter, const Lines& items) const {
    return say(parameter, fmt::format("( {} )", fmt::join(items, " ")));
  }

  static std::string blank(const Lines& lines) { return fmt::format("[ {} ]", fmt::join(lines, " ; ")); }

  void add_targets(const NodeMapping& mapping, Lines& lines) const {
    if (mapping.is_union()) return;
    const bool is_linked = shapes_.is_link_target(mapping);
    if (!is_linked) lines.push_back(say("targetClass", shapes_.name_of(mapping)));  // with --all-types
    if (!is_linked && mapping.class_term && uses_.at(*mapping.class_term) == 1) {
      return lines.push_back(say("targetClass", shapes_.name_of(*mapping.class_term)));
    }
    for (const PropertyMapping& property : mapping.properties) {
      if (!shapes_.is_entry(mapping) || uses_.at(property.term) > 1 || (is_linked && property.identifies))
        continue;
      lines.push_back(say("targetSubjectsOf", shapes_.name_of(property.term)));
    }
  }

  void add_choices(const NodeMapping& mapping, Lines& lines) const {
    if (mapping.is_union()) return lines.push_back(any_of(mapping.alternatives(), true));
    for (const NodeMapping* const part : mapping.all_of) lines.push_back(say("node", shapes_.name_of(*part)));
    if (!mapping.one_of.empty()) lines.push_back(any_of(mapping.one_of, false));
    if (const NodeMapping::List branches = branches_of(mapping); !branches.empty())
      lines.push_back(any_of(branches, false));
  }

  [[nodiscard]] std::string any_of(const NodeMapping::List& members, bool are_typed) const {
    Lines alternatives;
    for (const NodeMapping* const member : members) {
      Lines lines{node_constraint(*member)};
      if (are_typed && member->class_term && !member->needs_choice)
        lines.push_back(say("class", shapes_.name_of(*member->class_term)));
      alternatives.push_back(blank(lines));
    }
    return say_list("or", alternatives);
  }

  [[nodiscard]] std::string node_constraint(const NodeMapping& range) const {
    if (range.is_any_node) return say("nodeKind", shapes_.sh("IRI"));
    return is_anonymous(range) ? any_of(range.alternatives(), true) : say("node", shapes_.name_of(range));
  }

  void add_property(const PropertyMapping& property, Lines& shape) const {
    std::string path = shapes_.name_of(property.term);
    if (property.sorted) {
      path = fmt::format("( {} [ {} ] {} )", path, say("zeroOrMorePath", shapes_.rdf("rest")),
                         shapes_.rdf("first"));
    }
    Lines lines{say("path", path), say("name", double_quoted(property.name))};
    const Cardinality cardinality(property);
    const std::string min_count = say("minCount", std::to_string(cardinality.least));
    if (!cardinality.may_be_absent) {
      lines.push_back(min_count);
    } else if (cardinality.least > 1) {
      shape.push_back(
          say_list("or", {blank({lines[0], say("maxCount", "0")}), blank({lines[0], min_count})}));
    }
    if (!property.allow_multiple) lines.push_back(say("maxCount", "1"));
    if (property.node_range == nullptr) {
      add_literal_constraints(property, lines);
    } else {
      lines.push_back(say("nodeKind", shapes_.sh("IRI")));
      if (!property.is_link && !property.node_range->is_any_node)
        lines.push_back(node_constraint(*property.node_range));
    }
    shape.push_back(say("property", fmt::format("[\n        {}\n    ]", fmt::join(lines, " ;\n        "))));
  }

  void add_literal_constraints(const PropertyMapping& property, Lines& lines) const {
    if (property.literal_range == LiteralRange::Any || property.literal_range == LiteralRange::Link) {
      lines.push_back(
          say("nodeKind", shapes_.sh(property.literal_range == LiteralRange::Any ? "Literal" : "IRI")));
    } else {
      lines.push_back(say("datatype", shapes_.name_of(datatype_of(property.literal_range))));
    }
    if (const std::optional<values::PortablePattern> pattern = shapes_.pattern_of(property)) {
      lines.push_back(say("pattern", double_quoted(pattern->expression)));
      if (!pattern->flags.empty()) lines.push_back(say("flags", double_quoted(pattern->flags)));
    }
    const ExportShapes::Bounds bounds = shapes_.bounds_of(property);
    if (bounds.minimum) lines.push_back(say("minInclusive", *bounds.minimum));
    if (bounds.maximum) lines.push_back(say("maxInclusive", *bounds.maximum));
    if (!property.enumeration) return;

    const ExportShapes::Members members = shapes_.members_of(property);
    if (members.numbers.empty()) return lines.push_back(say_list("in", members.terms));
    Lines alternatives;
    for (const std::string& number : members.numbers) {
      alternatives.push_back(blank({say("minInclusive", number), say("maxInclusive", number)}));
    }
    if (!members.terms.empty()) alternatives.push_back(blank({say_list("in", members.terms)}));
    lines.push_back(say_list("or", alternatives));
  }

  ExportShapes shapes_;
  std::map<Term, std::size_t> uses_;  ///< how many shapes have each class and each predicate
};

}  // namespace

void export_shacl(const aml::Dialects& dialects, Output& output, DiagnosticSink& warnings) {
  ShaclExport(dialects, warnings).write(output);
}

}  // namespace yamlx::dialect
