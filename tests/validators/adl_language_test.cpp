// The headings are those of the specification.

#include <gmock/gmock.h>

#include "support/adl.hpp"
#include "support/pipeline.hpp"

namespace yamlx::test {
namespace {

using testing::EndsWith;
using testing::HasSubstr;
using testing::StartsWith;

std::string objects(const std::string& model, std::string_view aspect = "") {
  return adl_objects({model}, aspect);
}

const std::string person = "Person: { Family Name: String; Given Name: String[] }\n";

TEST(Adl, NewObjectsAndNames) {
  EXPECT_EQ(objects("Object:; Foo: Object; Größe  42 // words\n _x:; Employee: Größe 42 _x; Last:"),
            "{Foo:{},Größe 42 _x:{},Employee:{Super:Größe 42 _x},Last:{}}");
  EXPECT_EQ(objects("Person:; Employee: Persn;"),
            R"(1:20 unknown-name: there is no object "Persn"; did you mean "Person"?)");
  EXPECT_THAT(objects("A:; B: A C: A;"), StartsWith("1:8 unknown-name"));
  EXPECT_THAT(objects("A: { B:;"), StartsWith("1:9 syntax"));
  EXPECT_THAT(objects("A:; /* no */"), StartsWith("1:5 syntax"));
  EXPECT_THAT(objects("A:; A.Parent = A;"), StartsWith("1:16 final-value"));
}

TEST(Adl, ChildrenReopeningAndExtension) {
  EXPECT_EQ(objects("Person:; Person.Family Name: String; Person: { Given Name: String { Max Length = 48; "
                    "}[]; } Person { Age: Integer } Person.Family Name.Max Length = 24;"),
            "{Person:{Family Name:{Super:String,Max Length:24},Given Name:{Super:String,Is Array:true,Max "
            "Length:48},Age:{Super:Integer}}}");
  EXPECT_THAT(objects("A: String; A: Integer;"), StartsWith("1:15 repeated-name"));
}

TEST(Adl, AnonymityAndEponymousNaming) {
  EXPECT_THAT(objects(person + ": Person { Given Name = ['John']; Family Name = 'Smith'; } : Person;"),
              EndsWith("$anonymous:[{Super:Person,Family Name:Smith,Given Name:[John]},{Super:Person}]}"));
  EXPECT_EQ(objects("Event: { Date; Date; Date: Date } : Event { Date = 2001-03-19 }"),
            "{Event:{Date:{Super:Date}},$anonymous:[{Super:Event,Date:2001-03-19}]}");
  EXPECT_THAT(objects("Event: { Date = 2001-03-19 }"), StartsWith("1:10 unknown-name"));
}

TEST(Adl, Assignments) {
  EXPECT_EQ(objects("Forty Two: Integer = 42; Copy: Forty Two;"), "{Forty Two:42,Copy:42}");
  const std::string product =
      "Product: { Discount: Decimal } Baking Product: Product { Discount ~= 8.5; } Bread Slicer: Baking "
      "Product { Discount = 10; }\n";
  EXPECT_THAT(objects(product + "Tin: Baking Product;"),
              EndsWith("Discount:8.5},Bread Slicer:{Super:Baking Product,Discount:10},Tin:{Super:Baking "
                       "Product,Discount:8.5}}"));
  EXPECT_THAT(objects(product + ": Bread Slicer { Discount = 1 }"), StartsWith("2:29 final-value"));
  EXPECT_THAT(objects(product + "Baking Product.Discount = 1"), StartsWith("2:27 reassignment"));
}

TEST(Adl, AFinalValueHoldsForEarlierSubtypesToo) {
  EXPECT_THAT(objects("A: { N: Integer } B: A { N = 1 } A { N = 2 }"), StartsWith("1:42 final-value"));
  EXPECT_THAT(objects("P:; Q: P; S: P; E: { R -> P } F: E { R = S } E.R = Q;"),
              StartsWith("1:52 final-value"));
  EXPECT_THAT(objects("X: Assignment;"), StartsWith("1:1 sterile"));
}

TEST(Adl, Values) {
  EXPECT_EQ(
      objects(
          "Hex: Integer { Syntax = /0x[0-9A-F]+/; Maximum = 0xFF } = 0x10; A: { Super: String = 'x' } B: A;"),
      "{Hex:16,A:{Super:x},B:{Super:x}}");
  EXPECT_EQ(objects("Some Primes: Integer[] = [2, 3, 5];"), "{Some Primes:[2,3,5]}");
  EXPECT_EQ(
      objects(
          R"(Names: String[] {Syntax = /[[:alpha:]\s]+\s[[:alpha:]]+/} Names = [Fred Fly, Joe Bloggs]; // custom)"),
      "{Names:[Fred Fly,Joe Bloggs]}");
  EXPECT_EQ(
      objects(R"(a: String = 'x;\t\101\x42\u00E9\''; b: Real = +1.5E3; c: Date Time = 2020/1/2T03:04:05;)"),
      R"({a:x;\tABé',b:1.5E3,c:2020/1/2T03:04:05})");
  for (const char* const model : {"a: Integer = 01;", "a: Integer[] = 1;", "a: Integer[] = [];",
                                  "a: Integer = [1];", "a: String = '\\q';", "a: String = '\\uD800';"}) {
    EXPECT_THAT(objects(model), HasSubstr(" syntax: ")) << model;
  }
  EXPECT_THAT(objects("a: Number = 1;"), HasSubstr("has no Syntax"));
}

TEST(Adl, RegularExpressionsAndNewKindsOfVariable) {
  EXPECT_THAT(objects("Employee ID: String { Syntax = /[A-Z]-[1-9]+/ } Employee: { Employee ID; } : Employee "
                      "{ Employee ID = A-47912 }"),
              EndsWith("Employee ID:A-47912}]}"));
  EXPECT_THAT(
      objects(
          R"(A: Variable { Syntax = /(?!no)(?<w>a|ab)^{\/\x41\061\d\p{Lu}./ } B: { Syntax = A } b: B = ab^{/A12Éz;)"),
      EndsWith("b:ab^{/A12Éz}"));
  for (const char* const syntax : {"/a b/", "/(a/", "/a)/", "/a**/", "/(?=a)/", "/\\w/", "/[a/", "/[z-a]/"}) {
    EXPECT_THAT(objects(std::string("A: { Syntax = ") + syntax + "\n}"), HasSubstr("bad-pattern")) << syntax;
  }
}

const std::string firms =
    "Company:; Person:; Project:; acme: Company; Manager: Person; ann: Manager; bo: Person; x: Project; y: "
    "Project;\n";

TEST(Adl, ReferenceVariablesAndTheirShorthand) {
  for (const char* const employment :
       {"E: { Company: Reference = Company; Person: Reference = Person; Project: Reference[] = Project; }\n",
        "E: { -> Company; Person -> Person; => Project; }\n"}) {
    const std::string model = firms + employment;
    EXPECT_THAT(objects(model + "e: E { Company = acme; Project = [x, y] }"),
                EndsWith("e:{Super:E,Company:acme,Project:[x,y]}}"));
    EXPECT_THAT(objects(model + "L: E { Person = Manager } l: L { Person = ann; Project = x }"),
                EndsWith("l:{Super:L,Person:ann,Project:[x]}}"));
    EXPECT_THAT(objects(model + "L: E { Person = Manager } l: L { Person = bo }"),
                StartsWith("3:43 wrong-type: expected Manager or a subtype of it, found bo"));
  }
}

TEST(Adl, ObjectLiteralsAndReferencingArrays) {
  EXPECT_THAT(objects("P: { n: Integer } All => P = [:P { n = 1 }, :P{n = 2}]; Last -> P = All[1];"),
              EndsWith("All:[{Super:P,n:1},{Super:P,n:2}],Last:{Super:P,n:2}}"));
  EXPECT_THAT(objects("Primes: Integer[] = [2, 3]; a -> Integer = Primes[0]; b -> String = :String = 'x';"),
              EndsWith("a:{Super:Integer,$value:2},b:{Super:String,$value:x}}"));
  EXPECT_THAT(objects("Primes: Integer[] = [2]; a -> Integer = Primes[1];"), StartsWith("1:48 unknown-name"));
  EXPECT_EQ(objects("A: { R -> A; R = :A {} }"), "{A:{R:{Super:A}}}");
}

TEST(Adl, Enumerations) {
  EXPECT_EQ(objects("Rule: { Is Allowed -> Boolean ~= True; } a: Rule; b: Rule { Is Allowed = False }"),
            "{Rule:{Is Allowed:true},a:{Super:Rule,Is Allowed:true},b:{Super:Rule,Is Allowed:false}}");
  EXPECT_THAT(objects("Maybe: Boolean;"), StartsWith("1:1 sterile"));
  EXPECT_THAT(objects("C: Enumeration; Red: C; C { Is Sterile = True } Pink: Red;"),
              StartsWith("1:49 sterile"));
}

TEST(Adl, ResolvingNamesAndTraversingUp) {
  EXPECT_THAT(objects(R"(Product: { Name: String; Price: Decimal { Syntax = /$[1-9]+\.[0-9][0-9]/ } }
                         Retail: { Toaster: Product { Name = "Toastmaster 9000"; } } Retail.Toaster.Price = $45.96;)"),
              EndsWith("Retail:{Toaster:{Super:Product,Name:Toastmaster 9000,Price:$45.96}}}"));
  EXPECT_EQ(objects("Product:; Sale Item: { -> Product; Alternate -> ..Product; Same -> Product; }"),
            "{Product:{},Sale Item:{Product:Product,Alternate:Product,Same:Sale Item.Product}}");
  EXPECT_THAT(objects("P:; R: {} X: R.P;"), StartsWith("1:16 unknown-name"));
  EXPECT_THAT(objects("A: ...B;"), HasSubstr("lead out of TOP"));
}

TEST(Adl, ParameterVariables) {
  EXPECT_EQ(objects("Discount: Integer = 0 { Minimum = 0; Maximum = 99; }"), "{Discount:0}");
  EXPECT_THAT(objects("D: Decimal ~= -0.5 { Minimum = 0; Maximum = 99.5 } e: D = 100;\nN: String[] { Min "
                      "Length = 1; Max Length = 2 } = ['é😀', '', 'abc'];"),
              StartsWith("1:15 minimum: expected at least 0 for D, found -0.5\n1:59 maximum: expected at "
                         "most 99.5 for e, found 100\n"
                         "2:57 length: expected a length of at least 1 for N, found \"\"\n2:61 length"));
}

TEST(Adl, Aliasing) {
  const std::string model =
      "Person: { Surname: String ~= 'S'; Age: Integer = 1 } Employee: Person { Family Name! Surname; ! Age "
      "}\n";
  EXPECT_THAT(objects(model + "e: Employee { Family Name = 'F' }"),
              EndsWith("Employee:{Super:Person,Family Name:S},e:{Super:Employee,Family Name:F}}"));
  EXPECT_THAT(objects(model + "e: Employee { Surname = 'F' }"), StartsWith("2:15 unknown-name"));
  EXPECT_THAT(objects(model + "E: Person { Age! Surname }"), StartsWith("2:13 repeated-name"));
  EXPECT_THAT(objects(model + "Person { Years! Age }"), StartsWith("2:17 unknown-name"));
}

TEST(Adl, ContextualExtension) {
  const std::string model = R"(Integer { Ordinal: String; } 3: Integer { Ordinal ~= "third"; } = 3;
    OperationNames: { Insert : String ~= "Insert"; Delete : String ~= "Delete"; }
    German: { 3.Ordinal. = "dritte"; OperationNames { Insert. ~= "Einfügen"; Delete. ~= "Löschen"; } }
    Swiss: German { OperationNames.Delete. = "Entfernen" } French:;)";
  const std::string plain =
      "{3:{Super:Integer,$value:3,Ordinal:third},OperationNames:{Insert:Insert,Delete:Delete}";
  EXPECT_THAT(objects(model), StartsWith(plain));
  EXPECT_THAT(objects(model, "French"), StartsWith(plain));
  EXPECT_THAT(
      objects(model, "German"),
      StartsWith(
          "{3:{Super:Integer,$value:3,Ordinal:dritte},OperationNames:{Insert:Einfügen,Delete:Löschen}"));
  EXPECT_THAT(
      objects(model, "Swiss"),
      StartsWith(
          "{3:{Super:Integer,$value:3,Ordinal:dritte},OperationNames:{Insert:Einfügen,Delete:Entfernen}"));
  EXPECT_THAT(objects(model, "Germen"), HasSubstr("did you mean \"German\"?"));
  EXPECT_EQ(objects("P:; A: { P. { X:; } }"), "{P:{},A:{}}");
  EXPECT_EQ(objects("P:; A: { P. { X:; } }", "A"), "{P:{X:{}},A:{}}");
}

TEST(Adl, ContextualAliasing) {
  const std::string model = R"(Person: { Surname: String; Given Name: String[] }
    New Context: { Person. { Family Name! Surname; } joe smith: Person { Family Name ~= "Smith"; Given Name = ["Joseph"]; } }
    New Context.joe smith.Surname. = 'Schmidt';)";
  EXPECT_THAT(objects(model), HasSubstr("joe smith:{Super:Person,Surname:Schmidt,Given Name:[Joseph]}"));
  EXPECT_THAT(objects(model, "New Context"),
              HasSubstr("joe smith:{Super:Person,Given Name:[Joseph],Family Name:Smith}"));
  EXPECT_THAT(objects(model + "New Context.joe smith.Given Name. = ['Jo']"), HasSubstr("final-value"));
}

TEST(Adl, EachFileIsInsideTheLastObjectOfTheOneBefore) {
  EXPECT_EQ(adl_objects({"A:; Lib: { Part:; }", "App: Part;", "X: A"}),
            "{A:{},Lib:{Part:{},App:{Super:Lib.Part,X:{Super:A}}}}");
}

TEST(Adl, DepthHasLimits) {
  std::string chain = "T0:;";
  for (int link = 0; link < 2000; ++link)
    chain += "T" + std::to_string(link + 1) + ": T" + std::to_string(link) + ";";
  for (const std::string& model :
       {chain, repeat("A: {", 9999), "R -> Object = " + repeat(":Reference = ", 9999),
        "A: { Syntax = /" + repeat("(", 999) + repeat(")", 999) + "/ }"}) {
    EXPECT_THAT(objects(model), testing::AnyOf(HasSubstr(" limit: "), HasSubstr("too deeply nested")));
  }
}

}  // namespace
}  // namespace yamlx::test
