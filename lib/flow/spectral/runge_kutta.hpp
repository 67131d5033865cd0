#pragma once

#include <array>

/// The pair ARK5(4)8L[2]SA_2 of Kennedy and Carpenter (Appl. Numer. Math. 136, 2019): fifth order,
/// with an L-stable implicit part. Both parts carry waves here, and their cheaper pairs amplify
/// those: the one of seven stages doubles some in a step. Row i weighs the stages before stage i.
namespace detcert::ark {

constexpr int stages = 8;
using Weights = std::array<double, stages>;

constexpr std::array<Weights, stages> explicit_weights{
    {{},
     {0.4444444444444444},
     {0.1111111111111111, 0.6476030138606877},
     {0.09182986664774791, 0.03544856751779924, -0.012008999601505184},
     {-0.34252354516023137, -0.2676778594305018, 0.11056894178117282, 0.8563895912138788},
     {-0.009772282879004396, 0.2107086539866175, 0.07592412091217536, 0.20765518596381696,
      0.23548432201639455},
     {0.46686370681500694, 1.2903598800650855, 0.37840596884419414, -0.5634558403282616,
      -0.2883238346202236, -0.3288498807758014},
     {0.6143967162516691, 0.6143967162516691, 0.3174778010668616, -0.7121520623952936,
      0.1149870801531021, 0.09139031575415682, -0.040496567082165244}}};
constexpr std::array<Weights, stages> implicit_weights{
    {{},
     {0.2222222222222222},
     {0.26824595137478835, 0.26824595137478835},
     {-0.057945592237231995, -0.057945592237231995, 0.008938396816283733},
     {-0.043305287723547685, -0.043305287723547685, -0.034013891077568637, 0.25515937270676026},
     {0.13179599023759678, 0.13179599023759678, -0.03237672627786233, 0.12385474427672251,
      0.14270777930372408},
     {0.3093228210043426, 0.3093228210043426, -0.6829199272336792, -0.05882275614969546,
      -0.04130861383349944, 0.8971834329859666},
     {0, 0, 0.1736625357358126, 0.2547916626081235, 0.2419017684509479, 0.30740485830222825,
      -0.19998304731933453}}};
/// The weight of a stage's own implicit rate.
constexpr double diagonal = 2.0 / 9;

/// The step ends at the last stage plus the explicit rates times this.
constexpr double final_weight(int stage) {
  return stage + 1 == stages ? diagonal
                             : implicit_weights.back()[stage] - explicit_weights.back()[stage];
}

}  // namespace detcert::ark
