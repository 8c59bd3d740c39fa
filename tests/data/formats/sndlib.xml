<?xml version="1.0" encoding="ISO-8859-1"?>
<network xmlns="http://sndlib.zib.de/network" version="1.0">
 <networkStructure>
  <nodes coordinatesType="geographical">
   <node id="Aarhus"><coordinates><x>10.2</x><y>56.16</y></coordinates></node>
   <node id="Köln"><coordinates><x>6.96</x><y>50.94</y></coordinates></node>
   <node id="Lyon"><coordinates><x>4.84</x><y>45.76</y></coordinates></node>
   <node id="Wien"><coordinates><x>16.37</x><y>48.21</y></coordinates></node>
   <node id="Porto"><coordinates><x>-8.61</x><y>41.15</y></coordinates></node>
  </nodes>
  <links>
   <link id="L0"><source>Aarhus</source><target>Köln</target></link>
   <link id="L1"><source>Köln</source><target>Lyon</target></link>
   <link id="L2"><source>Lyon</source><target>Wien</target></link>
   <link id="L3"><source>Wien</source><target>Aarhus</target></link>
   <link id="L4"><source>Aarhus</source><target>Lyon</target></link>
   <link id="L5"><source>Lyon</source><target>Porto</target></link>
  </links>
 </networkStructure>
 <demands>
  <demand id="D0"><source>Aarhus</source><target>Köln</target><demandValue>1.5</demandValue></demand>
  <demand id="D1"><source>Köln</source><target>Aarhus</target><demandValue>2</demandValue></demand>
  <demand id="D2"><source>Aarhus</source><target>Wien</target><demandValue>4.25</demandValue></demand>
  <demand id="D3"><source>Lyon</source><target>Köln</target><demandValue>3</demandValue></demand>
  <demand id="D4"><source>Porto</source><target>Lyon</target><demandValue>0.5</demandValue></demand>
 </demands>
</network>
