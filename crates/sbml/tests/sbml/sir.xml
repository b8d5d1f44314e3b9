<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level2/version4" level="2" version="4">
  <model id="town" name="Gripe em São João &amp; &quot;arredores&quot;">
    <annotation>
      <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
        <rdf:Description>
          <bqmodel:isDescribedBy><rdf:Bag><rdf:li rdf:resource="urn:miriam:doi:10.1098%2Frspa.1927.0118"/></rdf:Bag></bqmodel:isDescribedBy>
        </rdf:Description>
      </rdf:RDF>
    </annotation>
    <listOfFunctionDefinitions>
      <functionDefinition id="mass_action">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <lambda>
            <bvar><ci>k</ci></bvar><bvar><ci>a</ci></bvar><bvar><ci>b</ci></bvar>
            <apply><times/><ci>k</ci><ci>a</ci><ci>b</ci></apply>
          </lambda>
        </math>
      </functionDefinition>
    </listOfFunctionDefinitions>
    <listOfUnitDefinitions>
      <unitDefinition id="time"><listOfUnits><unit kind="second" multiplier="86400"/></listOfUnits></unitDefinition>
      <unitDefinition id="substance"><listOfUnits><unit kind="item"/></listOfUnits></unitDefinition>
    </listOfUnitDefinitions>
    <listOfCompartments><compartment id="place" size="1"/></listOfCompartments>
    <listOfSpecies>
      <species id="species_1" name="S" compartment="place" initialConcentration="990"/>
      <species id="I" name="infected people" compartment="place" initialConcentration="10"/>
      <species id="R" compartment="place" initialConcentration="0"/>
    </listOfSpecies>
    <listOfParameters><parameter id="beta" value="3e-4" constant="false"/></listOfParameters>
    <listOfReactions>
      <reaction id="infection" reversible="false">
        <listOfReactants><speciesReference species="species_1"/><speciesReference species="I"/></listOfReactants>
        <listOfProducts><speciesReference species="I" stoichiometry="2"/></listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply><times/><ci>place</ci><apply><ci>mass_action</ci><ci>beta</ci><ci>species_1</ci><ci>I</ci></apply></apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="recovery" reversible="false">
        <listOfReactants><speciesReference species="I"/></listOfReactants>
        <listOfProducts><speciesReference species="R"/></listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>gamma</ci><ci>I</ci></apply></math>
          <listOfParameters><parameter id="gamma" value="0.1"/></listOfParameters>
        </kineticLaw>
      </reaction>
    </listOfReactions>
    <listOfEvents>
      <event name="Schools close">
        <trigger><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><gt/><ci>I</ci><cn>100</cn></apply></math></trigger>
        <delay><math xmlns="http://www.w3.org/1998/Math/MathML"><cn>0</cn></math></delay>
        <listOfEventAssignments>
          <eventAssignment variable="beta"><math xmlns="http://www.w3.org/1998/Math/MathML"><cn>0.0001</cn></math></eventAssignment>
        </listOfEventAssignments>
      </event>
    </listOfEvents>
  </model>
</sbml>
