# Which standard sphere best fills the nulls of a 38.1 mm one, from 90 to 170 kHz?
model: sphere-ranking
params:
  frequency: [90 kHz, 170 kHz]
  medium: { temperature: 10, salinity: 35 }
  nulls: { margin: 1 kHz }
  partner: WC38.1
