<dcc:digitalCalibrationCertificate xmlns:dcc="https://ptb.de/dcc" xmlns:si="https://ptb.de/si">
<dcc:administrativeData><dcc:coreData><dcc:uniqueIdentifier>D-1</dcc:uniqueIdentifier>
<dcc:endPerformanceDate>2025-01-10</dcc:endPerformanceDate></dcc:coreData>
<dcc:items><dcc:item><dcc:identifications><dcc:identification><dcc:value>4711</dcc:value></dcc:identification>
</dcc:identifications></dcc:item></dcc:items></dcc:administrativeData>
<dcc:measurementResults><dcc:measurementResult><dcc:results><dcc:result><dcc:data><dcc:list>
<dcc:quantity refType="basic_referenceValue"><si:realListXMLList><si:valueXMLList>5 15</si:valueXMLList><si:unitXMLList>\litre\minute\tothe{-1}</si:unitXMLList></si:realListXMLList></dcc:quantity><dcc:quantity refType="basic_measuredValue"><si:realListXMLList><si:valueXMLList>5 15</si:valueXMLList><si:unitXMLList>\litre\minute\tothe{-1}</si:unitXMLList></si:realListXMLList><dcc:relativeUncertainty><dcc:relativeUncertaintySingle><si:value>1</si:value><si:unit>\percent</si:unit></dcc:relativeUncertaintySingle></dcc:relativeUncertainty></dcc:quantity>
</dcc:list></dcc:data></dcc:result></dcc:results></dcc:measurementResult></dcc:measurementResults>
</dcc:digitalCalibrationCertificate>
