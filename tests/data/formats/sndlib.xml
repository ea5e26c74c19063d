<?xml version="1.0" encoding="UTF-8"?>
<network xmlns="http://sndlib.zib.de/network" version="1.0">
 <networkStructure>
  <nodes>
   <node id="Malmö"><coordinates><x>13.0</x><y>55.6</y></coordinates></node>
   <node id="NA"><coordinates><x>17.1</x><y>-22.6</y></coordinates></node>
   <node id="007"/>
  </nodes>
  <links>
   <link id="L1">
    <source>Malmö</source><target>NA</target>
    <preInstalledModule><capacity>40.0</capacity><cost>0.0</cost></preInstalledModule>
    <additionalModules><addModule><capacity>100.0</capacity><cost>9.0</cost></addModule></additionalModules>
   </link>
   <link id="L2">
    <source>NA</source><target>007</target>
    <preInstalledModule><capacity>2.5</capacity><cost>0.0</cost></preInstalledModule>
   </link>
  </links>
 </networkStructure>
 <demands>
  <demand id="D1"><source>Malmö</source><target>007</target><demandValue>1.5</demandValue></demand>
  <demand id="D2"><source>NA</source><target>Malmö</target><demandValue>20.0</demandValue></demand>
 </demands>
</network>
