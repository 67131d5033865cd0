#include <fmt/format.h>

#include <algorithm>
#include <pugixml.hpp>
#include <sstream>

#include "reports/certificate/certificate.hpp"
#include "reports/tables.hpp"

namespace detcert {
namespace {

pugi::xml_node add_element(pugi::xml_node parent, const char* name,
                           const Json::Object& attributes) {
  pugi::xml_node element = parent.append_child(name);
  for (const auto& [key, value] : attributes)
    element.append_attribute(key.c_str()) = printable(cell_text(value)).c_str();
  return element;
}

/// With the attributes that Jenkins requires.
pugi::xml_node add_suite(pugi::xml_node parent, const char* kind, const std::string& name,
                         const std::vector<Claim>& claims, std::size_t skipped) {
  return add_element(parent, kind,
                     {{"name", name},
                      {"tests", claims.size() + skipped},
                      {"failures", std::ranges::count(claims, false, &Claim::passed)},
                      {"errors", 0},
                      {"skipped", skipped}});
}

}  // namespace

std::string to_junit(const Certificate& certificate) {
  pugi::xml_document xml;
  xml.append_child(pugi::node_declaration).append_attribute("version") = "1.0";
  xml.first_child().append_attribute("encoding") = "UTF-8";
  const pugi::xml_node suites =
      add_suite(xml, "testsuites", "detcert (" + to_text(certificate.verdict()) + ')',
                certificate.claims(), certificate.skipped.size());
  for (const CheckRecord& record : certificate.records) {
    pugi::xml_node suite = add_suite(suites, "testsuite", record.id, record.claims, 0);
    suite.append_attribute("time") = fmt::format("{:.3f}", record.seconds).c_str();
    for (const Claim& claim : record.claims) {
      const pugi::xml_node test =
          add_element(suite, "testcase", {{"classname", record.layer()}, {"name", claim.id}});
      const std::string text = printable(describe(claim));
      const pugi::xml_node result =
          claim.passed ? add_element(test, "system-out", {})
                       : add_element(test, "failure",
                                     {{"message", text}, {"type", to_text(claim.verdict())}});
      result.text() = text.c_str();
    }
  }
  for (const SkippedCheck& check : certificate.skipped) {
    const pugi::xml_node test =
        add_element(add_suite(suites, "testsuite", check.id, {}, 1), "testcase",
                    {{"classname", CheckRecord{check.id}.layer()}, {"name", check.id}});
    add_element(test, "skipped", {{"message", check.reason}});
  }
  std::ostringstream text;
  xml.save(text, "  ");
  return text.str();
}

}  // namespace detcert
