<dcc:digitalCalibrationCertificate xmlns:dcc="https://ptb.de/dcc" xmlns:si="https://ptb.de/si">
<dcc:administrativeData><dcc:coreData><dcc:uniqueIdentifier>D-1</dcc:uniqueIdentifier>
<dcc:endPerformanceDate>2025-01-10</dcc:endPerformanceDate></dcc:coreData>
<dcc:items><dcc:item><dcc:identifications><dcc:identification><dcc:value>4711</dcc:value></dcc:identification>
</dcc:identifications></dcc:item></dcc:items></dcc:administrativeData>
<dcc:measurementResults><dcc:measurementResult><dcc:results><dcc:result><dcc:data><dcc:list>
<dcc:quantity refType="basic_referenceValue"><si:realListXMLList><si:valueXMLList>9.80 29.60</si:valueXMLList><si:unitXMLList>\degreecelsius</si:unitXMLList></si:realListXMLList></dcc:quantity><dcc:quantity refType="basic_measuredValue"><si:realListXMLList><si:valueXMLList>10.00 30.00</si:valueXMLList><si:unitXMLList>\degreecelsius</si:unitXMLList></si:realListXMLList></dcc:quantity><dcc:quantity refType="basic_measurementError"><si:realListXMLList><si:valueXMLList>0.20 0.40</si:valueXMLList><si:unitXMLList>\kelvin</si:unitXMLList><si:expandedUncXMLList><si:uncertaintyXMLList>0.04 0.08</si:uncertaintyXMLList><si:coverageFactorXMLList>2</si:coverageFactorXMLList></si:expandedUncXMLList></si:realListXMLList></dcc:quantity>
</dcc:list></dcc:data></dcc:result></dcc:results></dcc:measurementResult></dcc:measurementResults>
</dcc:digitalCalibrationCertificate>